/** What Spark Connect and Databricks serverless compute lack, with what to do instead. */
import type { ApiName } from "../../../src/spark/api.js";

export const NO_CONTEXT = "Use the session and DataFrame methods instead.";
const NO_JVM = "The client has no JVM: use the Python API.";
export const NO_CACHE = "Remove it, or write the result to a table.";
const NO_GLOBAL_VIEW = "Use `createOrReplaceTempView` or a table.";

/** Members by `Owner.name`. */
export const NOT_IN_CONNECT = new Map([
  ["DataFrame.rdd", "Use DataFrame methods, or `mapInPandas` for Python code."],
  ["SparkSession.sparkContext", NO_CONTEXT],
  ["SparkSession._jvm", NO_JVM],
  ["SparkSession._jsc", NO_JVM],
  ["SparkSession._jconf", NO_JVM],
  ["SparkSession._jsparkSession", NO_JVM],
  ["DataFrame._jdf", NO_JVM],
  ["Column._jc", NO_JVM],
]);

export const NOT_IN_CONNECT_3 = new Map<string, string>([
  ["DataFrame.toJSON", "Select `to_json` of a `struct` instead."],
  ["DataFrame.foreach", "Use `mapInPandas` instead."],
  ["DataFrame.foreachPartition", "Use `mapInPandas` instead."],
  ["DataFrame.checkpoint", "Write the frame to a table and read it back."],
  ["DataFrame.localCheckpoint", "Write the frame to a table and read it back."],
] satisfies [ApiName, string][]);

export const NOT_ON_SERVERLESS = new Map<string, string>([
  ["DataFrame.cache", NO_CACHE],
  ["DataFrame.persist", NO_CACHE],
  ["DataFrame.unpersist", "Remove it."],
  ["DataFrame.checkpoint", NO_CACHE],
  ["Catalog.cacheTable", NO_CACHE],
  ["Catalog.uncacheTable", "Remove it."],
  ["Catalog.clearCache", "Remove it."],
  ["DataFrame.createGlobalTempView", NO_GLOBAL_VIEW],
  ["DataFrame.createOrReplaceGlobalTempView", NO_GLOBAL_VIEW],
] satisfies [ApiName, string][]);
