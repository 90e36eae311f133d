/** Finds the Python files under a folder. */
import { type Dirent, existsSync, readdirSync, readFileSync, realpathSync, statSync } from "node:fs";
import { dirname, join } from "node:path";
import ignore, { type Ignore } from "ignore";
import { isLintable } from "../python/source.js";
import { words } from "../shared/collections.js";
import { causeOf, isWithin, pathIn, relativePath } from "./disk.js";

const NEVER_ENTERED = words(".git .hg .svn node_modules site-packages __pycache__ .ipynb_checkpoints .tox .nox .venv");
const ENVIRONMENT_MARKS = words("pyvenv.cfg conda-meta");

interface IgnoreFile {
  folder: string;
  patterns: Ignore;
}

export interface Walked {
  files: string[];
  unreadable: { path: string; reason: string }[];
}

function ignoreFileAt(folder: string, name: string): IgnoreFile[] {
  const path = join(folder, name);
  return existsSync(path) ? [{ folder, patterns: ignore({ ignorecase: false }).add(readFileSync(path, "utf8")) }] : [];
}

/** The nearest `.gitignore` with something to say decides. */
function isIgnored(ignoreFiles: IgnoreFile[], path: string, isFolder: boolean): boolean {
  for (let i = ignoreFiles.length - 1; i >= 0; i--) {
    const { folder, patterns } = ignoreFiles[i] as IgnoreFile;
    const { ignored, unignored } = patterns.test(relativePath(folder, path) + (isFolder ? "/" : ""));
    if (ignored || unignored) return ignored;
  }
  return false;
}

function inheritedIgnores(root: string, start: string): IgnoreFile[] {
  const above =
    start === root
      ? ignoreFileAt(root, ".git/info/exclude")
      : [...inheritedIgnores(root, dirname(start)), ...ignoreFileAt(dirname(start), ".gitignore")];
  // A folder that the user names is checked even if git ignores it.
  return start !== root && isIgnored(above, start, true) ? [] : above;
}

export function walk(root: string, start: string, isExcluded: (pathFromRoot: string) => boolean): Walked {
  const walked: Walked = { files: [], unreadable: [] };
  const covered = [realpathSync(start)];

  /** A link is followed only to a place that the walk does not reach otherwise, which also ends loops. */
  const follow = (path: string): Pick<Dirent, "isDirectory"> | undefined => {
    const target = realpathSync(path);
    if (covered.some((folder) => isWithin(folder, target) || isWithin(target, folder))) return undefined;
    covered.push(target);
    return statSync(target);
  };

  const visit = (folder: string, inherited: IgnoreFile[]): void => {
    const entries = readdirSync(folder, { withFileTypes: true }).sort((a, b) => (a.name < b.name ? -1 : 1));
    if (folder !== start && entries.some(({ name }) => ENVIRONMENT_MARKS.has(name))) return;
    const ignoreFiles = entries.some(({ name }) => name === ".gitignore")
      ? [...inherited, ...ignoreFileAt(folder, ".gitignore")]
      : inherited;
    for (const entry of entries) {
      if (NEVER_ENTERED.has(entry.name) || (entry.isFile() && !isLintable(entry.name))) continue;
      const path = pathIn(folder, entry.name);
      if (isIgnored(ignoreFiles, path, entry.isDirectory()) || isExcluded(relativePath(root, path))) continue;
      try {
        const target = entry.isSymbolicLink() ? follow(path) : entry;
        if (target?.isDirectory()) visit(path, ignoreFiles);
        else if (target && isLintable(path)) walked.files.push(path);
      } catch (error) {
        if (entry.isDirectory() || isLintable(path))
          walked.unreadable.push({ path, reason: `it cannot be read: ${causeOf(error)}` });
      }
    }
  };

  visit(start, inheritedIgnores(root, start));
  return walked;
}
