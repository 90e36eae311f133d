import type * as ast from "./ast.js";
import type { PythonFile } from "./file.js";

/** Whether a notebook shows this statement's value, as it does for the last one of a cell. */
export function isCellOutput({ module, source }: PythonFile, statement: ast.ExprStatement): boolean {
  if (!source.isNotebook || statement.parent !== module) return false;
  const next = module.body[module.body.indexOf(statement) + 1];
  return !next || source.cellAt(next.start) !== source.cellAt(statement.start);
}
