/** Where a file sits in its project, for the rules about names and folders. */
import { posix } from "node:path";
import type { Span } from "./ast.js";
import type { PythonFile } from "./file.js";
import { lineEnd } from "./lexer.js";

/** The folders above a file, outermost first. */
export function foldersOf({ path }: PythonFile): string[] {
  return path.split("/").slice(0, -1);
}

/** The outermost folder above a file that has one of these names. */
export function folderNamed(file: PythonFile, names: readonly string[]): string | undefined {
  return foldersOf(file).find((folder) => names.includes(folder));
}

/** The file's name without its ending. */
export function stemOf({ path }: PythonFile): string {
  return posix.parse(path).name;
}

/** Whether the file is in a folder with one of these names, or is a module with one. */
export function isUnder(file: PythonFile, names: readonly string[]): boolean {
  return [...foldersOf(file), stemOf(file)].some((part) => names.includes(part));
}

/** The first line that is not blank: where to report on the file as a whole, so that a review does so only once. */
export function openingLine({ code }: PythonFile): Span {
  const start = Math.max(0, code.search(/\S/));
  return { start, end: lineEnd(code, start) };
}
