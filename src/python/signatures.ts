/** What a function or class tells its callers: parameters, docstring, and whether it is public. */
import type * as ast from "./ast.js";
import type { PythonFile } from "./file.js";
import { hasDecorator } from "./walk.js";

export type Declaration = ast.FunctionDef | ast.ClassDef;

export function docstringOf({ body: [first] }: Declaration): ast.Str | undefined {
  return first?.kind === "ExprStatement" && first.value.kind === "Str" ? first.value : undefined;
}

/** The parameters that a caller fills: all but `self` or `cls`. */
export function callerParameters(definition: ast.FunctionDef): ast.Parameter[] {
  const isBound = definition.parent?.kind === "ClassDef" && !hasDecorator(definition, "staticmethod");
  return definition.parameters.slice(isBound ? 1 : 0);
}

/** Top-level functions and classes with no leading underscore, and the like methods of those classes. */
export function publicDeclarations(file: PythonFile): Declaration[] {
  const publicIn = (body: ast.Statement[]): Declaration[] =>
    body
      .filter((statement) => statement.kind === "FunctionDef" || statement.kind === "ClassDef")
      .filter(({ name }) => !name.text.startsWith("_"))
      .flatMap((found) => (found.kind === "ClassDef" ? [found, ...publicIn(found.body)] : [found]));
  return publicIn(file.module.body);
}
