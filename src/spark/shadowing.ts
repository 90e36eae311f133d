/** Names that one import takes over from another: Spark's functions from Python's built-ins, and the reverse. */
import type * as ast from "../python/ast.js";
import { flatten } from "../python/bindings.js";
import type { PythonFile } from "../python/file.js";
import { moduleFile } from "../python/module-paths.js";
import { words } from "../shared/collections.js";
import { findExport, moduleValue } from "./infer/imports.js";
import { starExports } from "./libraries.js";
import type { SparkModel } from "./model.js";
import type { Project } from "./project.js";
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

/** Whether a star import may have given this bare name another meaning since it was imported from Spark. */
export function mayBeReplaced({ project, file }: SparkModel, callee: ast.Expression): boolean {
  if (callee.kind !== "Name") return false;
  const binding = file.scopes.bindingsOf(callee).at(-1);
  // A function's own import hides whatever the module has.
  if (binding && binding.scope !== file.scopes.module) return false;
  return isContested(project, file, callee.id, binding?.node, 0);
}

const MAX_MODULES = 5;

/** Looks back from the file's last star import, as far as the statement that gave it Spark's function. */
function isContested(
  project: Project,
  file: PythonFile,
  name: string,
  boundAt: ast.Node | undefined,
  depth: number,
): boolean {
  for (const { start, module: dotted } of file.scopes.starImports.toReversed()) {
    if (boundAt && start < boundAt.start) break;
    const module = moduleValue(project, file, dotted.text);
    if (module.is === "external") {
      const hasName = starExports(module.name, name);
      if (hasName === false) continue;
      return hasName === undefined || module.name !== "pyspark.sql.functions";
    }
    const path = module.is === "module" ? moduleFile(project.host, module.path) : undefined;
    const other = path === undefined ? undefined : project.load(path);
    const found = other && findExport(project, other, name);
    if (!other || found === "uncertain" || depth > MAX_MODULES) return true;
    if (!found) continue;
    const binding = flatten(other.scopes.exported(name)).at(-1);
    const isOwn = binding !== undefined && !(binding.kind === "import" && binding.module === "pyspark.sql.functions");
    return isOwn || isContested(project, other, name, binding?.node, depth + 1);
  }
  return false;
}
