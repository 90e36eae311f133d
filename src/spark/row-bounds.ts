/** Frames that are known to hold few rows. */
import type * as ast from "../python/ast.js";
import { descendants } from "../python/walk.js";
import { words } from "../shared/collections.js";
import { inputOf, lineageOf, producerOf } from "./lineage.js";
import type { SparkModel } from "./model.js";
import type { SparkCall } from "./spark-call.js";
import { stringOf } from "./constants.js";

export const AGGREGATE_FUNCTIONS = words(`
  any_value approx_count_distinct approx_percentile array_agg avg bit_and bit_or bit_xor bool_and bool_or collect_list
  collect_set corr count countDistinct count_distinct count_if covar_pop covar_samp every first first_value kurtosis
  last last_value listagg max max_by mean median min min_by mode percentile percentile_approx product skewness some std
  stddev stddev_pop stddev_samp string_agg sum sumDistinct sum_distinct try_avg try_sum var_pop var_samp variance
`);
export const ADDS_ROWS = words("explode explode_outer posexplode posexplode_outer inline inline_outer stack");
const KEEPS_BOUND = words(`
  select selectExpr withColumn withColumns withColumnRenamed withColumnsRenamed drop filter orderBy distinct dropDuplicates
  alias cache persist coalesce repartition toDF fillna dropna fill replace sample hint checkpoint localCheckpoint
  broadcast groupBy pivot agg count sum avg mean min max subtract exceptAll intersect sortWithinPartitions
  map mapValues keys values
`);
const SQL_BOUND = /^\s*(?:show|describe|desc|explain)\b|\blimit\s+\S+[\s;]*$/i;
const SQL_AGGREGATE = /^\s*select\s+(?:count|sum|min|max|avg)\s*\(/i;

/** Whether a frame comes from a `limit`, a global aggregate or data already on the driver, with nothing adding rows. */
export function isBounded(model: SparkModel, node: ast.Expression, depth = 0): boolean {
  for (const step of lineageOf(model, node).steps) {
    if (boundsRows(model, step)) return true;
    if (step.is("DataFrame.union", "DataFrame.unionByName", "DataFrame.join", "DataFrame.crossJoin")) {
      const [left, right] = [inputOf(step), step.value("other")];
      return (
        depth < 5 &&
        left !== undefined &&
        right !== undefined &&
        isBounded(model, left, depth + 1) &&
        isBounded(model, right, depth + 1)
      );
    }
    if (!KEEPS_BOUND.has(step.name) || usesFunction(model, step, ADDS_ROWS)) return false;
  }
  return false;
}

function boundsRows(model: SparkModel, step: SparkCall): boolean {
  if (
    step.is("DataFrame.limit", "DataFrame.agg", "DataFrame.describe", "DataFrame.summary", "SparkContext.parallelize")
  )
    return true;
  if (step.is("SparkSession.createDataFrame", "SQLContext.createDataFrame"))
    return model.kindOf(step.value("data")) !== "RDD";
  if (step.is("SparkSession.sql", "SQLContext.sql")) return isBoundedSql(sqlText(model, step.value("sqlQuery")));
  if (step.is("DataFrame.selectExpr")) return step.items.some((item) => isBoundedSql(`select ${sqlText(model, item)}`));
  if (step.is("DataFrame.select"))
    return usesFunction(model, step, AGGREGATE_FUNCTIONS) && !usesFunction(model, step, OVER);
  const grouping = step.owner === "GroupedData" ? producerOf(model, step.receiver) : undefined;
  return grouping?.is("DataFrame.groupBy") === true && grouping.node.args.length === 0;
}

const OVER = words("over");

function isBoundedSql(sql: string): boolean {
  return SQL_BOUND.test(sql) || (SQL_AGGREGATE.test(sql) && !/\bgroup\s+by\b|\bover\b/i.test(sql));
}

/** The text of a query, with `?` for each part that is filled in at run time. */
export function sqlText(model: SparkModel, node: ast.Expression | undefined): string {
  const query = node && model.resolve(node);
  if (query?.kind === "FString") return query.parts.map((part) => (typeof part === "string" ? part : "?")).join("");
  if (query?.kind === "Call" && query.callee.kind === "Attribute" && query.callee.name.text === "format")
    return stringOf(model, query.callee.object) ?? "?";
  return stringOf(model, query) ?? "?";
}

function usesFunction(model: SparkModel, step: SparkCall, names: ReadonlySet<string>): boolean {
  return step.node.args.some((argument) =>
    descendants(model.resolve(argument.kind === "Starred" ? argument.value : argument)).some((node) => {
      const call = model.callOf(node);
      return (call?.owner === "functions" || call?.owner === "Column") && names.has(call.name);
    }),
  );
}
