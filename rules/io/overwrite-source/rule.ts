import type { RuleContext } from "../../../src/engine/context.js";
import { defineRule } from "../../../src/engine/rule.js";
import type * as ast from "../../../src/python/ast.js";
import { descendants, lastName } from "../../../src/python/walk.js";
import { words } from "../../../src/shared/collections.js";
import { isCached, isCheckpoint } from "../../../src/spark/caches.js";
import { constantOf } from "../../../src/spark/constants.js";
import { isSameVariable } from "../../../src/spark/frame-columns.js";
import { type Io, ioOf, usesDefaultFormat } from "../../../src/spark/io.js";
import { ancestryOf } from "../../../src/spark/lineage.js";
import { withoutLit } from "../../../src/spark/lit.js";
import { locationKey } from "../../../src/spark/locations.js";
import type { SparkModel } from "../../../src/spark/model.js";
import { isGlobalAggregate, sqlText, usesFunction } from "../../../src/spark/row-bounds.js";
import { mentionsSetting } from "../../../src/spark/setting-calls.js";
import type { SparkCall } from "../../../src/spark/spark-call.js";

/** Table formats such as Delta and Iceberg write new files before they drop the old ones. */
const PLAIN_FILES = words("parquet csv json orc text avro xml");
/** Any other step may shuffle, and adaptive execution then happens to read the files before it deletes them. */
const ROW_BY_ROW = words(`
  select selectExpr filter withColumn withColumns withColumnRenamed withColumnsRenamed drop fillna dropna toDF alias
  coalesce union unionByName
`);
const OVER = words("over");

export default defineRule({
  id: "overwrite-source",
  presets: { recommended: "error" },
  isBug: true,
  calls: {
    "DataFrameWriter.*"(call, context) {
      const { spark } = context;
      const write = ioOf(spark, call);
      if (write?.mode !== "overwrite" || !write.frame || !writesPlainFiles(context, write)) return;
      const place = placeOf(spark, write);
      const isDynamic = write.options.has("partitionoverwritemode") || mentionsSetting(spark, "partitionOverwriteMode");
      if (place === undefined || call.name === "insertInto" || (isDynamic && write.partitionBy.length > 0)) return;

      const isBarrier = (step: SparkCall): boolean =>
        isCheckpoint(step) || step.name === "transform" || keepsNoRows(spark, step);
      const { steps } = ancestryOf(spark, write.frame, isBarrier);
      const read = steps.map((step) => ioOf(spark, step)).find((io) => io && placeOf(spark, io) === place);
      if (!read || (read.table && isViewName(spark, read.table))) return;
      // A read in a table format shows what the session's default is likely to be.
      if (!write.format && !usesDefaultFormat(read) && !PLAIN_FILES.has(read.format ?? "")) return;
      const mayWork = write.table
        ? mayBeDatabricks(context)
        : !write.format || !write.isComplete || write.partitionBy.length > 0 || mayReadFirst(spark, steps);
      const line = context.file.lineOf(read.call.nameSpan);
      context.report({
        at: call,
        subject: write.frame,
        atMost: mayWork || mayHaveMoved(spark, read, write) ? "warning" : undefined,
        message: write.table
          ? `This overwrites the table that line ${line} reads, which Spark refuses. Write to another table, or checkpoint the frame first.`
          : `This overwrites the path that line ${line} reads. Spark can delete the files before it has read them, and the data is then lost. Write to another path.`,
      });
    },
  },
});

function mayBeDatabricks({ platform, file }: RuleContext): boolean {
  return platform.startsWith("databricks") || file.source.isNotebook;
}

/** The default is Delta on Databricks. There jobs often overwrite a table with no format named, but seldom a path. */
function writesPlainFiles(context: RuleContext, write: Io): boolean {
  if (!usesDefaultFormat(write)) return PLAIN_FILES.has(write.format ?? "");
  return !write.table && !mayBeDatabricks(context) && !mentionsSetting(context.spark, "spark.sql.sources.default");
}

/** Spark drops the scan under these from the plan. */
function keepsNoRows(spark: SparkModel, step: SparkCall): boolean {
  if (step.is("DataFrame.limit")) return constantOf(spark, step.value("num")) === 0;
  const condition = step.is("DataFrame.filter") ? constantOf(spark, withoutLit(spark, step.value("condition"))) : "";
  return /^\s*(?:false|0\s*==?\s*1|1\s*==?\s*[02])\s*$/i.test(String(condition));
}

/** Whether a cache or a shuffle may take in all the rows before the files are deleted. */
function mayReadFirst(spark: SparkModel, steps: SparkCall[]): boolean {
  const shuffles = (step: SparkCall): boolean =>
    !(ROW_BY_ROW.has(step.name) || step.is("DataFrameReader.*")) ||
    isGlobalAggregate(spark, step) ||
    usesFunction(spark, step, OVER);
  return (
    steps.some((step) => isCached(spark, step) || shuffles(step)) ||
    spark.file.nodesOf("Attribute").some(({ name }) => name.text === "cacheTable")
  );
}

/** A call in between can change what the same words name: `USE` for a table, `job.advance()` for `job.path`. */
function mayHaveMoved(spark: SparkModel, read: Io, write: Io): boolean {
  const place = write.table ?? write.path;
  const holders = (place ? descendants(spark.resolve(place)) : []).flatMap((node) =>
    (node.kind === "Attribute" || node.kind === "Subscript") && node.object.kind === "Name" && !spark.externalName(node)
      ? node.object
      : [],
  );
  return spark.file.nodesOf("Call").some((node) => {
    if (node.start < read.call.node.end || node.end > write.call.node.start || node.callee.kind !== "Attribute")
      return false;
    const [call, { object }] = [spark.callOf(node), node.callee];
    if (!call) return holders.some((holder) => isSameVariable(spark, holder, object));
    const isUse = call.is("SparkSession.sql") && /^\s*use\b/i.test(sqlText(spark, call.value("sqlQuery")));
    return write.table !== undefined && (isUse || call.is("Catalog.setCurrentDatabase", "Catalog.setCurrentCatalog"));
  });
}

function placeOf(spark: SparkModel, { table, path }: Io): string | undefined {
  const key = locationKey(spark, table ?? path);
  return key && `${table ? "table" : "path"} ${key}`;
}

/** A read finds a temporary view first, while `saveAsTable` writes the table of that name. */
function isViewName(spark: SparkModel, name: ast.Expression): boolean {
  const key = locationKey(spark, name);
  return spark.file
    .nodesOf("Call")
    .some((call) => /Temp(?:View|Table)$/.test(lastName(call) ?? "") && locationKey(spark, call.args[0]) === key);
}
