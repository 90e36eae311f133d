/** Reads a window specification, however many steps and variables built it. */
import type * as ast from "../python/ast.js";
import { lineageOf } from "./lineage.js";
import type { SparkModel } from "./model.js";
import type { SparkCall } from "./spark-call.js";

export interface WindowParts {
  partitionBy?: SparkCall;
  orderBy?: SparkCall;
  /** `rowsBetween` or `rangeBetween`. */
  frame?: SparkCall;
  /** The call on `Window` that starts it. */
  first: SparkCall;
}

/** `undefined` unless the whole specification is in view, so that a missing part is really missing. */
export function windowParts(model: SparkModel, window: ast.Expression | undefined): WindowParts | undefined {
  const steps = window ? lineageOf(model, window).steps : [];
  const first = steps.at(-1);
  if (!first?.spelledApi.startsWith("Window.")) return undefined;
  return {
    partitionBy: steps.find((step) => step.is("WindowSpec.partitionBy")),
    orderBy: steps.find((step) => step.is("WindowSpec.orderBy")),
    frame: steps.find((step) => step.is("WindowSpec.rowsBetween", "WindowSpec.rangeBetween")),
    first,
  };
}
