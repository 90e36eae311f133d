/** Which code makes a frame: the reads, helpers and parameters that its columns go back to. */
import type * as ast from "../python/ast.js";
import { enclosing } from "../python/walk.js";
import { assignedExpression } from "./infer/definitions.js";
import { lineageOf, otherInputOf } from "./lineage.js";
import type { SparkModel } from "./model.js";
import { originsOf } from "./origins.js";

const MAX_VISITS = 50;

/**
 * Parameters, helpers' definitions and other places where the trail ends, through branches, loops and unions.
 * Reads are left out, as one read in a loop or a helper can give a different table each time.
 */
export function makersOf(model: SparkModel, frame: ast.Expression): Set<ast.Node> {
  const makers = new Set<ast.Node>();
  const reached = new Set([frame]);
  for (const node of reached) {
    if (reached.size > MAX_VISITS) break;
    const { steps, root } = lineageOf(model, node);
    for (const step of steps) {
      const other = step.name.startsWith("union") ? otherInputOf(step) : undefined;
      if (other) reached.add(other);
    }
    if (isRead(model, node)) continue;
    if (root.kind === "IfExp") reached.add(root.body).add(root.orElse);
    const callee = root.kind === "Call" ? model.valueOf(root.callee) : undefined;
    if (callee?.is === "function" && !onlyReads(model, root)) makers.add(callee.node);
    for (const binding of model.file.scopes.bindingsOf(root)) {
      const value = assignedExpression(binding);
      const split = value ? undefined : model.callOf(enclosing(binding.node, "Assign")?.value);
      if (value) reached.add(value);
      else makers.add(split?.is("DataFrame.randomSplit") ? split.node : binding.node);
    }
  }
  return makers;
}

/** Whether the frame starts at a read, or at anything else that a session makes. */
export function isRead(model: SparkModel, frame: ast.Expression): boolean {
  const { steps, root } = lineageOf(model, frame);
  const kind = model.kindOf(root);
  return kind === "SparkSession" || steps.some((step) => step.is("SparkSession.*", "DataFrameReader.*"));
}

/** A helper that hands on a table with its columns as they were stored. */
function onlyReads(model: SparkModel, call: ast.Expression): boolean {
  return (originsOf(model, call) ?? []).some(
    (result) =>
      isRead(result.model, result.node) &&
      !lineageOf(result.model, result.node).steps.some((step) => step.is("DataFrame.select")),
  );
}

export function shareMaker(model: SparkModel, left: ast.Expression, right: ast.Expression): boolean {
  const makers = makersOf(model, left);
  return [...makersOf(model, right)].some((maker) => makers.has(maker));
}
