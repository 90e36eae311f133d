/** A column expression that becomes a named column of a frame, and the steps that go on to see it. */
import type * as ast from "../python/ast.js";
import { callTaking } from "../python/walk.js";
import { stringOf } from "./constants.js";
import { consumersOf, nextCall } from "./lineage.js";
import type { SparkModel } from "./model.js";
import type { SparkCall } from "./spark-call.js";

/** The name that a `withColumn` sets. `undefined` for any other step, and for a name that is not a constant. */
export function columnSetBy(model: SparkModel, step: SparkCall): string | undefined {
  return step.is("DataFrame.withColumn") ? stringOf(model, step.value("colName")) : undefined;
}

/** The column that this use of an expression makes, by `withColumn`, `withColumns` or an `alias` in a `select`. */
export function columnMadeOf(model: SparkModel, use: ast.Expression): { step: SparkCall; name: string } | undefined {
  const next = nextCall(model, use);
  const alias = next?.is("Column.alias") ? next.node : undefined;
  const map = use.parent?.kind === "Dict" ? use.parent : undefined;
  const step = model.callOf(callTaking(alias ?? map ?? use));
  if (!step?.is("DataFrame.withColumn", "DataFrame.withColumns", "DataFrame.select")) return undefined;
  const key = step.name === "select" ? alias?.args[0] : map?.entries.find(({ value }) => value === use)?.key;
  const name = columnSetBy(model, step) ?? stringOf(model, key);
  return name === undefined ? undefined : { step, name };
}

/** The steps that follow `start`, nearest first. The walk goes on past a step that `keepsColumn`, up to about `max`. */
export function stepsAfter(
  model: SparkModel,
  start: SparkCall,
  max: number,
  keepsColumn: (step: SparkCall) => boolean,
): SparkCall[] {
  const steps = new Set(consumersOf(model, start.node));
  for (const step of steps)
    if (steps.size < max && keepsColumn(step)) for (const next of consumersOf(model, step.node)) steps.add(next);
  return [...steps];
}
