import type { FileHost } from "./module-paths.js";

/** Every folder above these paths. */
export function foldersOf(paths: Iterable<string>): Set<string> {
  const folders = new Set<string>();
  for (const path of paths) {
    for (
      let cut = path.lastIndexOf("/");
      cut > 0 && !folders.has(path.slice(0, cut));
      cut = path.lastIndexOf("/", cut - 1)
    )
      folders.add(path.slice(0, cut));
  }
  return folders;
}

/** A project held in memory. */
export function memoryHost(files: Record<string, string | Uint8Array>): FileHost {
  const contents = new Map(Object.entries(files));
  const folders = foldersOf(contents.keys());
  return {
    exists: (path) => contents.has(path),
    hasFolder: (path) => folders.has(path),
    read(path) {
      const content = contents.get(path);
      return typeof content === "string" ? Buffer.from(content) : content;
    },
  };
}
