/** Which calls make Spark run a job, as opposed to only building a plan. */
import type * as ast from "../python/ast.js";
import { memoize, words } from "../shared/collections.js";
import { membersOf } from "./api.js";
import { constantOf } from "./constants.js";
import { ioOf } from "./io.js";
import type { SparkModel } from "./model.js";
import type { SparkCall } from "./spark-call.js";

export interface Action {
  call: SparkCall;
  /** The DataFrame or RDD that is computed. Absent for a write whose frame is out of view. */
  frame?: ast.Expression;
  /** `peek` can stop after a few rows, `scan` computes them all, and `write` also stores them. */
  extent: "peek" | "scan" | "write";
}

const PEEKS = words("show take head first isEmpty");
const FRAME_SCANS = words(`
  collect count toPandas toArrow toLocalIterator tail foreach foreachPartition approxQuantile corr cov
  checkpoint localCheckpoint
`);
const RDD_SCANS = words(`
  aggregate collect collectAsMap count countApprox countApproxDistinct countByKey countByValue fold foreach
  foreachPartition histogram lookup max mean min reduce reduceByKeyLocally sampleStdev sampleVariance stats stdev sum
  takeOrdered takeSample toLocalIterator top treeAggregate treeReduce variance
`);

/** The job that a call runs. Starting a stream is not one, and nor are `explain`, `printSchema` and `cache`. */
export function actionOf(model: SparkModel, call: SparkCall | undefined): Action | undefined {
  if (!call) return undefined;
  const { name, receiver: frame } = call;
  if (call.is("DataFrameWriter.*", "DataFrameWriterV2.*")) {
    const write = ioOf(model, call);
    return write && { call, frame: write.frame, extent: "write" };
  }
  if (call.is("DataFrameStatFunctions.*") && FRAME_SCANS.has(name)) {
    const stat = frame && model.resolve(frame);
    return { call, frame: stat?.kind === "Attribute" ? stat.object : undefined, extent: "scan" };
  }
  if (!call.is("DataFrame.*", "RDD.*")) return undefined;
  if (PEEKS.has(name)) return { call, frame, extent: "peek" };
  if (call.owner === "RDD" && name.startsWith("saveAs")) return { call, frame, extent: "write" };
  if (!(call.owner === "RDD" ? RDD_SCANS : FRAME_SCANS).has(name)) return undefined;
  return constantOf(model, call.value("eager")) === false ? undefined : { call, frame, extent: "scan" };
}

const WRITE_NAMES = words(`
  save saveAsTable insertInto csv json parquet orc text xml jdbc append create createOrReplace replace overwrite
  overwritePartitions
`);

/** Every action in the file, in source order of their names. */
export const actionsIn = memoize((model: SparkModel): Action[] =>
  model.file
    .callsNamed(ACTION_NAMES)
    .filter(({ callee }) => callee.kind === "Attribute")
    .flatMap((node) => actionOf(model, model.callOf(node)) ?? [])
    .sort((a, b) => a.call.nameSpan.start - b.call.nameSpan.start),
);

const RDD_WRITES = membersOf("RDD").filter((name) => name.startsWith("saveAs"));
const ACTION_NAMES = new Set([...PEEKS, ...FRAME_SCANS, ...RDD_SCANS, ...RDD_WRITES, ...WRITE_NAMES]);
