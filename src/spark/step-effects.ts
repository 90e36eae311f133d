/** What a step does to a frame's rows and columns, going by its name. */
import { words } from "../shared/collections.js";
import type { SparkCall } from "./spark-call.js";

const BOOKKEEPING = words(
  "alias hint broadcast cache persist checkpoint localCheckpoint coalesce repartition repartitionByRange",
);
const SORTS = words("orderBy sortWithinPartitions");
const PROJECTIONS = words("select withColumn withColumns withColumnRenamed withColumnsRenamed drop toDF fillna fill");
const REDUCTIONS = words("filter dropna distinct dropDuplicates groupBy agg count");

/** It labels a frame or says how to hold it, and leaves its rows and columns alone. */
export function isBookkeeping({ name }: SparkCall): boolean {
  return BOOKKEEPING.has(name);
}

/** The same rows and columns come out, perhaps in another order. */
export function keepsData(step: SparkCall): boolean {
  return isBookkeeping(step) || SORTS.has(step.name);
}

/** It works out each row's columns from that row. */
export function isProjection({ name }: SparkCall): boolean {
  return PROJECTIONS.has(name);
}

/** No more rows come out than went in, unless one of its columns is a generator such as `explode`. */
export function addsNoRows(step: SparkCall): boolean {
  return keepsData(step) || isProjection(step) || REDUCTIONS.has(step.name);
}
