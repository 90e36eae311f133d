/** Finds the file that an import or `%run` names, from paths alone, so that a checkout and the App agree. */
import { posix } from "node:path";
import { memoize, memoizeText } from "../shared/collections.js";

/** A project's files, by `/`-separated paths from its root. */
export interface FileHost {
  exists(path: string): boolean;
  read(path: string): Uint8Array | undefined;
  /** Whether a folder exists; packages need no `__init__.py`. */
  hasFolder(path: string): boolean;
  /** Whether a folder surely has no module or package of this name. A host that can tell cheaply saves many questions. */
  lacksModule?(folder: string, name: string): boolean;
}

export const NO_FILES: FileHost = { exists: () => false, read: () => undefined, hasFolder: () => false };

/** A module is its path with no ending: `pkg/jobs` for `pkg/jobs.py`, `pkg/jobs/__init__.py` or a bare folder. */
export function moduleFile(host: FileHost, module: string): string | undefined {
  return moduleFiles(host)(module);
}

const moduleFiles = memoize((host: FileHost) =>
  memoizeText((module) => [within(module, "__init__.py"), `${module}.py`].find((path) => host.exists(path))),
);

export function moduleExists(host: FileHost, module: string): boolean {
  return isInside(module) && (host.exists(`${module}.py`) || host.hasFolder(module));
}

/** `posix.join` for paths that are already normal, at a fraction of its cost. */
function within(folder: string, path: string): string {
  return folder === "." ? path : `${folder}/${path}`;
}

function isInside(path: string): boolean {
  return path !== ".." && !path.startsWith("../");
}

function ancestors(folder: string): string[] {
  const parent = posix.dirname(folder);
  return parent === folder ? [folder] : [folder, ...ancestors(parent)];
}

/** Tries each folder above the importing file as the import root, nearest first, and its `src`. */
export function resolveImport(host: FileHost, fromFolder: string, dotted: string): string | undefined {
  return resolvers(host)(fromFolder)(dotted);
}

const resolvers = memoize((host: FileHost) =>
  memoizeText((fromFolder) => {
    const roots = importRoots(host, fromFolder);
    return memoizeText((dotted) => search(host, fromFolder, roots, dotted));
  }),
);

function importRoots(host: FileHost, fromFolder: string): string[] {
  // Python 3 does not search inside a package, but scripts beside an `__init__.py` still import their siblings.
  const folders = ancestors(fromFolder);
  const isPackage = (folder: string): boolean => host.exists(within(folder, "__init__.py"));
  const roots = [...folders.filter((folder) => !isPackage(folder)), ...folders.filter(isPackage)];
  return roots.flatMap((root) => [root, within(root, "src")]);
}

function search(host: FileHost, fromFolder: string, roots: string[], dotted: string): string | undefined {
  const dots = /^\.*/.exec(dotted)?.[0].length ?? 0;
  const relative = dotted.slice(dots).replaceAll(".", "/");
  if (dots > 0) {
    const module = posix.join(fromFolder, "../".repeat(dots - 1), relative, ".").replace(/\/$/, "");
    return module === "." || moduleExists(host, module) ? module : undefined;
  }
  const [top = ""] = dotted.split(".", 1);
  const candidates = roots.filter((root) => !host.lacksModule?.(root, top)).map((root) => within(root, relative));
  return candidates.find((module) => moduleFile(host, module)) ?? candidates.find((module) => host.hasFolder(module));
}

/** Every module that `import NAMES` or `from FROM import NAMES` can make reachable. */
export function modulesNamedBy(from: string | undefined, names: string[]): string[] {
  if (from !== undefined) return [from, ...names.map((name) => (from.endsWith(".") ? from + name : `${from}.${name}`))];
  return names.flatMap((name) => name.split(".").map((_, i, parts) => parts.slice(0, i + 1).join(".")));
}

/** A workspace path such as `/Repos/team/project/lib/setup` is matched by its longest tail that exists. */
export function resolveRun(host: FileHost, fromFolder: string, target: string): string | undefined {
  return runResolvers(host)(fromFolder)(target);
}

const runResolvers = memoize((host: FileHost) =>
  memoizeText((fromFolder) => memoizeText((target) => searchRun(host, fromFolder, target))),
);

function searchRun(host: FileHost, fromFolder: string, target: string): string | undefined {
  const parts = target.split("/");
  const bases = target.startsWith("/")
    ? parts.slice(1, -1).map((_, i) => parts.slice(i + 1).join("/"))
    : [posix.join(fromFolder, target), posix.join(fromFolder, "..", `${target}.Notebook`, "notebook-content")];
  return bases
    .filter(isInside)
    .flatMap((base) => (/\.(?:py|ipynb)$/.test(base) ? [base] : [`${base}.py`, `${base}.ipynb`]))
    .find((path) => host.exists(path));
}
