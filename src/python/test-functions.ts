import type * as ast from "./ast.js";
import type { PythonFile } from "./file.js";
import { lastName } from "./walk.js";

/** The functions among which pytest and unittest look for tests: top-level ones, and methods of test classes. */
export function testCandidates(file: PythonFile): ast.FunctionDef[] {
  return file.module.body
    .flatMap((statement) => (statement.kind === "ClassDef" && isTestClass(statement) ? statement.body : [statement]))
    .filter((statement) => statement.kind === "FunctionDef");
}

export function holdsTests(file: PythonFile): boolean {
  return testCandidates(file).some(({ name }) => /^test(?![a-z])/.test(name.text));
}

function isTestClass({ name, bases }: ast.ClassDef): boolean {
  return name.text.startsWith("Test") || bases.some((base) => lastName(base)?.endsWith("TestCase"));
}
