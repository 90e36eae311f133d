/** Whether code has chosen how a frame is partitioned. */
import type * as ast from "../python/ast.js";
import { assignedExpression } from "./infer/definitions.js";
import { lineageOf } from "./lineage.js";
import type { SparkModel } from "./model.js";
import { returnedExpressions } from "./python-results.js";

/**
 * False only when the frame's history is in view, back to a read or a parameter, and has no `repartition` or
 * `coalesce` on any path. It follows branches and the project's own helpers.
 */
export function mayBeRepartitioned(model: SparkModel, frame: ast.Expression, seen = new Set<ast.Node>()): boolean {
  if (seen.has(frame)) return false;
  if (seen.add(frame).size > 200) return true;
  const { steps, root } = lineageOf(model, frame);
  for (const step of steps) {
    if (step.is("DataFrame.repartition", "DataFrame.repartitionByRange", "DataFrame.coalesce")) return true;
    if (step.is("DataFrame.transform") && mayRepartition(model, step.value("func"), seen)) return true;
    if (model.kindOf(step.node) === "DataFrame" && !step.is("DataFrame.*", "GroupedData.*") && !isHelperStep(step))
      return false;
  }
  if (root.kind === "Call") {
    const inputs = [...root.args, ...root.keywords.map(({ value }) => value)];
    return (
      mayRepartition(model, root.callee, seen) ||
      inputs.some((input) => model.kindOf(input) === "DataFrame" && mayBeRepartitioned(model, input, seen))
    );
  }
  const bindings = model.file.scopes.bindingsOf(root);
  return (
    bindings.length === 0 ||
    bindings.some((binding) => {
      const value = assignedExpression(binding);
      return value ? mayBeRepartitioned(model, value, seen) : binding.kind !== "parameter";
    })
  );
}

/** `df.na.fill(...)` and `F.broadcast(df)` pass a frame on, where other calls that give one are its source. */
function isHelperStep({ owner }: { owner: string }): boolean {
  return owner === "DataFrameNaFunctions" || owner === "DataFrameStatFunctions" || owner === "functions";
}

function mayRepartition(model: SparkModel, helper: ast.Expression | undefined, seen: Set<ast.Node>): boolean {
  const value = helper && model.valueOf(helper);
  if (value?.is !== "function") return true;
  return returnedExpressions(value.node).some((result) => mayBeRepartitioned(model.modelOf(value.file), result, seen));
}
