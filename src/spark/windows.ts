/** Reads a window specification, however many steps and variables built it, and the function applied over it. */
import type * as ast from "../python/ast.js";
import { words } from "../shared/collections.js";
import { constantOf } from "./constants.js";
import { lineageOf, producerOf } from "./lineage.js";
import { withoutLit } from "./lit.js";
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

/** The functions that return the value of a frame's first or last row. */
export const PICKS_AN_END = words("first last first_value last_value");

/** For a call of `over`: the call of `pyspark.sql.functions` that it applies. */
export function functionOver(model: SparkModel, over: SparkCall): SparkCall | undefined {
  const call = producerOf(model, over.receiver);
  return call?.owner === "functions" ? call : undefined;
}

/** `first` and `last` spell this parameter in lower case, and their SQL twins do not. */
export function ignoreNullsParameter({ name }: SparkCall): string {
  return name.endsWith("_value") ? "ignoreNulls" : "ignorenulls";
}

/** `undefined` when it is decided at run time. */
export function ignoresNulls(model: SparkModel, call: SparkCall): boolean | undefined {
  const flag = call.value(ignoreNullsParameter(call));
  const value = flag ? constantOf(model, withoutLit(model, flag)) : false;
  return typeof value === "boolean" ? value : undefined;
}
