import { defineRule } from "../../../src/engine/rule.js";
import type * as ast from "../../../src/python/ast.js";
import { lastName } from "../../../src/python/walk.js";
import { words } from "../../../src/shared/collections.js";
import { isCached, isCheckpoint } from "../../../src/spark/caches.js";
import { constantOf } from "../../../src/spark/constants.js";
import { type Io, ioOf } from "../../../src/spark/io.js";
import { ancestryOf } from "../../../src/spark/lineage.js";
import { locationKey } from "../../../src/spark/locations.js";
import type { SparkModel } from "../../../src/spark/model.js";
import { mentionsSetting } from "../../../src/spark/setting-calls.js";

/** Table formats such as Delta and Iceberg write new files before they drop the old ones. */
const PLAIN_FILES = words("parquet csv json orc text avro xml");
/** Any other step may shuffle, and adaptive execution then happens to read the files before it deletes them. */
const ROW_BY_ROW = words(`
  select selectExpr filter withColumn withColumns withColumnRenamed withColumnsRenamed drop fillna dropna toDF alias
  coalesce union unionByName
`);

export default defineRule({
  id: "overwrite-source",
  presets: { recommended: "error" },
  isBug: true,
  calls: {
    "DataFrameWriter.*"(call, context) {
      const { spark } = context;
      const write = ioOf(spark, call);
      if (write?.mode !== "overwrite" || !write.frame || !PLAIN_FILES.has(write.format ?? "")) return;
      const place = placeOf(spark, write);
      const isDynamic = write.options.has("partitionoverwritemode") || mentionsSetting(spark, "partitionOverwriteMode");
      if (place === undefined || call.name === "insertInto" || (isDynamic && write.partitionBy.length > 0)) return;

      const { steps } = ancestryOf(
        spark,
        write.frame,
        (step) =>
          isCheckpoint(step) ||
          step.name === "transform" ||
          (step.name === "limit" && constantOf(spark, step.value("num")) === 0),
      );
      const read = steps.map((step) => ioOf(spark, step)).find((io) => io && placeOf(spark, io) === place);
      if (!read || (read.table && isViewName(spark, read.table))) return;
      const mayWork =
        steps.some((step) => isCached(spark, step) || !(ROW_BY_ROW.has(step.name) || step.is("DataFrameReader.*"))) ||
        write.partitionBy.length > 0 ||
        !write.isComplete;
      const line = context.file.lineOf(read.call.nameSpan);
      context.report({
        at: call,
        subject: write.frame,
        atMost: (write.table ? context.platform.startsWith("databricks") || context.file.source.isNotebook : mayWork)
          ? "warning"
          : undefined,
        message: write.table
          ? `This overwrites the table that line ${line} reads, which Spark refuses. Write to another table, or checkpoint the frame first.`
          : `This overwrites the path that line ${line} reads. Spark can delete the files before it has read them, and the data is then lost. Write to another path.`,
      });
    },
  },
});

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
