/** Whether a step's result serves one purpose, so that advice may change the step. */
import { destinationsOf } from "../lineage.js";
import type { SparkModel } from "../model.js";
import type { SparkCall } from "../spark-call.js";

/** `df.a` names a column, and is no use of the frame's rows. */
export function isUsedOnce(model: SparkModel, step: SparkCall): boolean {
  const uses = destinationsOf(model, step.node).filter(
    ({ parent }) =>
      !((parent?.kind === "Attribute" || parent?.kind === "Subscript") && model.kindOf(parent) === "Column"),
  );
  return uses.length === 1;
}
