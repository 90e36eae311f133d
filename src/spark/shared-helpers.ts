/** The functions and classes that a project offers to its jobs, known by the folder that they are in. */
import type { PythonFile } from "../python/file.js";
import { isUnder } from "../python/file-layout.js";
import { type Declaration, publicDeclarations } from "../python/signatures.js";
import { isTestPath } from "./test-code.js";

/** The `folders` option of the rules about helpers. */
export const HELPER_FOLDERS = {
  default: ["helper", "helpers", "util", "utils", "utilities", "common", "public"],
  description: "The folders and modules that hold shared helpers.",
};

export function sharedHelpers(file: PythonFile, folders: readonly string[]): Declaration[] {
  return isUnder(file, folders) && !isTestPath(file.path) ? publicDeclarations(file) : [];
}
