/** The items of a `select`, for the rules about how it is written. */
import type * as ast from "../python/ast.js";
import { contains } from "../python/walk.js";
import { outputName, termOf } from "./columns/expressions.js";
import { nameKey } from "./columns/names.js";
import { stringOf } from "./constants.js";
import { destinationsOf, producerOf } from "./lineage.js";
import type { SparkModel } from "./model.js";
import type { SparkCall } from "./spark-call.js";

export interface Selected {
  select: SparkCall;
  item: ast.Expression;
  /** Whether every other item is known to have another name. */
  isUnique: boolean;
}

/** The item of the `select` just before `step` that makes the column `name`, when nothing else uses that `select`. */
export function selectedJustBefore(model: SparkModel, step: SparkCall, name: string): Selected | undefined {
  const select = producerOf(model, step.receiver);
  if (!select?.is("DataFrame.select")) return undefined;
  const names = select.items.map((item) => outputName(model, item));
  const index = names.indexOf(name);
  const item = select.items[index];
  // In `picked.withColumn("a", picked.a.cast("int"))`, both reads belong to the step.
  if (!item || destinationsOf(model, select.node).some((use) => !contains(step.node, use))) return undefined;
  const isUnique = names.every((other, i) => i === index || (other !== undefined && nameKey(other) !== nameKey(name)));
  return { select, item, isUnique };
}

/** Whether an item is written as a column's name and no more: `"a"`, or `F.col("a")`. */
export function isPlainName(model: SparkModel, item: ast.Expression): boolean {
  const term = termOf(model, item);
  const isName = stringOf(model, item) !== undefined || model.callOf(item)?.is("functions.col") === true;
  return isName && term.is === "read" && term.parts.length === 1;
}

/** The Column methods called along an item, outermost first: `alias` and `cast` in `F.col("a").cast("int").alias("b")`. */
export function methodsOf(model: SparkModel, item: ast.Expression): SparkCall[] {
  const methods: SparkCall[] = [];
  for (let call = model.callOf(item); call?.owner === "Column"; call = model.callOf(call.receiver)) methods.push(call);
  return methods;
}
