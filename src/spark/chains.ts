/** The steps of a DataFrame chain as it is written, and the kind of work that each does. */
import type * as ast from "../python/ast.js";
import { chainOf, nextCall } from "./lineage.js";
import type { SparkModel } from "./model.js";
import type { SparkCall } from "./spark-call.js";
import { isBookkeeping } from "./step-effects.js";

/** A call on a frame, or on its groups, that leads to another frame. Reads, writes and actions are none. */
export function isFrameStep(call: SparkCall): boolean {
  const returns = call.entry?.returns;
  return (
    (returns === "DataFrame" || returns === "GroupedData") &&
    call.is("DataFrame.*", "GroupedData.*", "DataFrameNaFunctions.*", "DataFrameStatFunctions.*")
  );
}

/** The steps written as one chain that ends in this expression, first to last. */
export function stepsOf(model: SparkModel, node: ast.Expression | undefined): SparkCall[] {
  const last = model.callOf(node);
  return last ? chainOf(model, last).filter(isFrameStep) : [];
}

/** The steps of the chain whose last step is this call, and otherwise none. Each chain thus comes up once. */
export function chainEndingAt(model: SparkModel, node: ast.Call): SparkCall[] {
  const call = model.callOf(node);
  if (!call || !isFrameStep(call)) return [];
  // `.na.fill(...)` is called on a property of the frame.
  const next = nextCall(model, node) ?? (node.parent?.kind === "Attribute" ? nextCall(model, node.parent) : undefined);
  return next && isFrameStep(next) ? [] : stepsOf(model, node);
}

/** The steps that a reader counts: `groupBy().agg()` and `select().distinct()` are one each, bookkeeping is none. */
export function operationsIn(steps: SparkCall[]): SparkCall[] {
  return steps.filter(
    (step, i) =>
      step.owner !== "GroupedData" &&
      !isBookkeeping(step) &&
      !(step.is("DataFrame.distinct") && steps[i - 1]?.is("DataFrame.select")),
  );
}

export function isJoinStep(step: SparkCall): boolean {
  return step.is("DataFrame.join", "DataFrame.crossJoin", "DataFrame.lateralJoin");
}

function narrows(step: SparkCall): boolean {
  return step.is("DataFrame.select", "DataFrame.selectExpr", "DataFrame.filter");
}

function widens(step: SparkCall): boolean {
  return isJoinStep(step) || step.is("DataFrame.withColumn", "DataFrame.withColumns");
}

/** The first two steps of which one selects or filters, and the other adds columns or joins. */
export function firstMix(steps: SparkCall[]): [SparkCall, SparkCall] | undefined {
  const [narrowing, widening] = [steps.find(narrows), steps.find(widens)];
  if (!narrowing || !widening) return undefined;
  return steps.indexOf(narrowing) < steps.indexOf(widening) ? [narrowing, widening] : [widening, narrowing];
}
