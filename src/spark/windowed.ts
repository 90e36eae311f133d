/** A function applied over a window, as in `F.last("x").over(window)`. */
import { words } from "../shared/collections.js";
import { producerOf } from "./lineage.js";
import type { SparkModel } from "./model.js";
import type { SparkCall } from "./spark-call.js";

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
