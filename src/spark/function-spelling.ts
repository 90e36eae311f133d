/** How a file's own imports let it name one of Spark's functions. */
import type * as ast from "../python/ast.js";
import type { Binding, Scope } from "../python/bindings.js";
import type { PythonFile } from "../python/file.js";
import { enclosing } from "../python/walk.js";
import { memoize } from "../shared/collections.js";
import type { SparkModel } from "./model.js";

const namesInUse = memoize(
  (file: PythonFile) =>
    new Set(file.nodesOf("Name").flatMap((node) => (file.scopes.definitionOf(node) ? [] : node.id))),
);

/** The scopes whose names are visible at a node, innermost first, and whether the node runs later than their code. */
function scopesAround(file: PythonFile, at: ast.Node): { scope: Scope; runsLater: boolean }[] {
  const found: { scope: Scope; runsLater: boolean }[] = [];
  let runsLater = false;
  for (let up = at.parent; up; up = up.parent) {
    const isFunction = up.kind === "FunctionDef" || up.kind === "Lambda";
    const isVisible =
      isFunction || up.kind === "Module" || up.kind === "Comprehension" || (up.kind === "ClassDef" && !runsLater);
    const scope = isVisible ? file.scopes.scopeOf(up as Scope["node"]) : undefined;
    if (scope) found.push({ scope, runsLater });
    runsLater ||= isFunction;
  }
  return found;
}

/** How this file can spell a function of `pyspark.sql.functions` at a place: `F.lit`, `lit`, or not at all. */
export function functionSpelling({ file, inference }: SparkModel, name: string, at: ast.Node): string | undefined {
  const suffixes = new Map([
    ["pyspark.sql.functions", `.${name}`],
    [`pyspark.sql.functions.${name}`, ""],
  ]);
  const suffixOf = (binding: Binding): string | undefined => {
    const value = binding.kind === "import" ? inference.valueOfDefinition(binding) : undefined;
    return value?.is === "external" ? suffixes.get(value.name) : undefined;
  };
  const hidden = new Set<string>();
  for (const { scope, runsLater } of scopesAround(file, at)) {
    for (const [local, bindings] of scope.bindings) {
      const [first] = bindings;
      const isInReach = first && !hidden.has(local) && (runsLater || first.node.start < at.start);
      const suffix = isInReach ? suffixOf(first) : undefined;
      if (suffix !== undefined && bindings.every((binding) => suffixOf(binding) === suffix)) return local + suffix;
      hidden.add(local);
    }
  }
  const isStarred = file.scopes.starImports.some(
    (star) => star.module.text === "pyspark.sql.functions" && (star.start < at.start || enclosing(at, "FunctionDef")),
  );
  // The fix of `star-import` keeps only the names in use, so one that is new to the file would end up undefined.
  return isStarred && !hidden.has(name) && namesInUse(file).has(name) ? name : undefined;
}
