/** The project on disk: its root, its files for imports, and safe writing. */
import {
  chmodSync,
  type Dirent,
  existsSync,
  readdirSync,
  readFileSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { dirname, isAbsolute, join, relative, sep } from "node:path";
import { configPathIn, type ReadFile } from "../config/load.js";
import type { FileHost } from "../python/module-paths.js";
import { sizeProblem } from "../python/source.js";
import { InputError } from "../shared/errors.js";

/** Both paths are absolute and normal. */
export function relativePath(from: string, to: string): string {
  const way = to.startsWith(from) && to[from.length] === sep ? to.slice(from.length + 1) : relative(from, to);
  return sep === "/" ? way : way.replaceAll(sep, "/");
}

/** `join` for an absolute, normal folder and a normal path under it, at a fraction of its cost. */
export function pathIn(folder: string, path: string): string {
  return sep === "/" && folder !== sep && !path.startsWith("..") ? `${folder}/${path}` : join(folder, path);
}

export function isWithin(folder: string, path: string): boolean {
  const way = relative(folder, path);
  return way.split(sep)[0] !== ".." && !isAbsolute(way);
}

/** The nearest folder with a config or a `.git`; failing that the working directory, or the top of the package. */
export function findRoot(start: string): string {
  for (let folder = start; ; folder = dirname(folder)) {
    if (existsSync(join(folder, ".git")) || configPathIn(readerAt(folder))) return folder;
    if (dirname(folder) === folder) break;
  }
  if (isWithin(process.cwd(), start)) return process.cwd();
  let top = start;
  while (existsSync(join(top, "__init__.py")) && dirname(top) !== top) top = dirname(top);
  return top;
}

const CAUSES: Record<string, string | undefined> = {
  EACCES: "permission is denied",
  EPERM: "permission is denied",
  ENOENT: "it does not exist",
  ELOOP: "it is a loop of symbolic links",
  EISDIR: "it is a folder",
  EROFS: "the file system is read-only",
  ENOSPC: "the disk is full",
};

export function causeOf(error: unknown): string {
  const { code = "", message } = error as NodeJS.ErrnoException;
  return CAUSES[code] ?? message;
}

/** Checks the size first, so that a huge file is refused without being read. */
export function readBounded(path: string): Buffer {
  try {
    const stats = statSync(path);
    const problem = stats.isFile() ? sizeProblem(path, stats.size) : "it is not a regular file";
    if (problem) throw new InputError(problem);
    return readFileSync(path);
  } catch (error) {
    throw error instanceof InputError ? error : new InputError(`it cannot be read: ${causeOf(error)}`);
  }
}

/** Reads settings files. One that is there but unreadable is an error, never taken for absent. */
export function readerAt(root: string): ReadFile {
  return (path) => {
    const full = join(root, path);
    try {
      return existsSync(full) ? readFileSync(full) : undefined;
    } catch (error) {
      throw new InputError(`${path} cannot be read: ${causeOf(error)}`);
    }
  };
}

const NO_ENTRIES: ReadonlyMap<string, Dirent> = new Map();

function entriesIn(folder: string): ReadonlyMap<string, Dirent> {
  const entries = new Map<string, Dirent>();
  try {
    readdirSync(folder, { withFileTypes: true }).forEach((entry) => entries.set(entry.name, entry));
  } catch {
    // The walk reports a folder that cannot be read. For imports it holds nothing.
  }
  return entries;
}

/** Answers from folder listings, since resolving one import asks about many paths that do not exist. */
export function diskHost(root: string): FileHost {
  const listings = new Map<string, ReadonlyMap<string, Dirent>>();
  const listingOf = (folder: string): ReadonlyMap<string, Dirent> => {
    let listing = listings.get(folder);
    if (!listing) {
      listing = folder === "" || entryAt(folder)?.isDirectory() ? entriesIn(join(root, folder)) : NO_ENTRIES;
      listings.set(folder, listing);
    }
    return listing;
  };
  const entryAt = (path: string): Pick<Dirent, "isFile" | "isDirectory"> | undefined => {
    const cut = path.lastIndexOf("/");
    const entry = listingOf(path.slice(0, Math.max(cut, 0))).get(path.slice(cut + 1));
    try {
      return entry?.isSymbolicLink() ? statSync(join(root, path)) : entry;
    } catch {
      return undefined;
    }
  };
  return {
    exists: (path) => entryAt(path)?.isFile() ?? false,
    hasFolder: (path) => entryAt(path)?.isDirectory() ?? false,
    lacksModule(folder, name) {
      const listing = listingOf(folder === "." ? "" : folder);
      return listing.size === 0 || !(listing.has(name) || listing.has(`${name}.py`));
    },
    read(path) {
      try {
        return readBounded(pathIn(root, path));
      } catch {
        return undefined;
      }
    },
  };
}

/** Writes beside the file and then renames, so that an interruption cannot leave it half written. */
export function replaceFile(path: string, content: Uint8Array): void {
  const target = realpathSync(path);
  const temporary = `${target}.${process.pid}.tmp`;
  try {
    writeFileSync(temporary, content);
    chmodSync(temporary, statSync(target).mode);
    renameSync(temporary, target);
  } catch (error) {
    rmSync(temporary, { force: true });
    throw new InputError(`its fixes could not be written: ${causeOf(error)}`);
  }
}
