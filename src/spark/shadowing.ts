/** Spark functions that an import has put in the place of Python's built-ins. */
import type * as ast from "../python/ast.js";
import { words } from "../shared/collections.js";
import type { SparkModel } from "./model.js";
import { isProven } from "./proven.js";
import type { Kind } from "./values.js";

export const SHADOWED_BUILTINS = words("max min sum round abs filter");
const PYTHON_VALUES: Kind[] = ["int", "float", "list", "tuple", "set", "dict", "iterator"];

/** For a call of one of those names: whether its arguments suit only Python's function. */
export function hasPythonArguments(model: SparkModel, { args }: ast.Call, name: string): boolean {
  const [first] = args;
  if (first && PYTHON_VALUES.some((kind) => isProven(model, first, kind))) return true;
  return name === "filter" ? first?.kind === "Lambda" || first?.kind === "None" : name !== "round" && args.length > 1;
}
