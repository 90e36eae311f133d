import { insertAfter, quoted } from "../../../src/engine/edits.js";
import { defineRule } from "../../../src/engine/rule.js";
import type * as ast from "../../../src/python/ast.js";
import { descendants, outerSpan } from "../../../src/python/walk.js";
import { textParts } from "../../../src/spark/built-text.js";
import { constantOf, stringOf, stringsOf } from "../../../src/spark/constants.js";
import { ioOf } from "../../../src/spark/io.js";
import { lineageOf, producerOf } from "../../../src/spark/lineage.js";
import { withoutLit } from "../../../src/spark/lit.js";
import type { SparkModel } from "../../../src/spark/model.js";
import { mentionsSetting } from "../../../src/spark/setting-calls.js";
import type { SparkCall } from "../../../src/spark/spark-call.js";
import { isInTest } from "../../../src/spark/test-code.js";

export default defineRule({
  id: "static-partition-overwrite",
  presets: { recommended: "warning" },
  fix: "unsafe",
  calls: {
    "DataFrameWriter.*"(call, context) {
      const { spark, file } = context;
      const write = ioOf(spark, call);
      if (write?.mode !== "overwrite" || !write.frame || !write.isComplete || write.partitionBy.length === 0) return;
      if (write.options.has("partitionoverwritemode") || write.options.has("replacewhere")) return;
      if (mentionsSetting(spark, "partitionOverwriteMode") || isInTest(file, call.node)) return;

      const columns = write.partitionBy.flatMap((item) => stringsOf(spark, item) ?? []);
      const slice = lineageOf(spark, write.frame)
        .steps.flatMap((step) => slicesBy(spark, step))
        .find(({ column }) => columns.includes(column));
      const target = write.table ?? write.path;
      if (!target || (slice && sharesVariable(spark, slice.value, target))) return;
      // Otherwise it may be a full refresh, where deleting everything is the point.
      const isOneOfMany = slice !== undefined && constantOf(spark, slice.value) === undefined;

      const option = `option(${quoted(file, "partitionOverwriteMode", call.node)}, ${quoted(file, "dynamic", call.node)})`;
      const remedy = write.table ? `Use \`insertInto\` with dynamic partition overwrite` : `Add \`.${option}\``;
      context.report({
        at: call,
        subject: write.frame,
        atMost: isOneOfMany ? undefined : "notice",
        message: isOneOfMany
          ? `This frame holds one value of \`${slice.column}\`, but by default an overwrite deletes every partition. ${remedy} to replace only that one.`
          : `By default an overwrite deletes every partition, also those that this frame has no rows for. ${remedy} unless this is a full refresh.`,
        fix:
          write.table || !call.receiver
            ? undefined
            : {
                title: "Overwrite only the written partitions",
                safe: false,
                edits: [insertAfter(outerSpan(call.receiver), `.${option}`)],
              },
      });
    },
  },
});

/** The columns that a step pins to one value, by `withColumn(name, lit(value))` or a filter on equality. */
function slicesBy(spark: SparkModel, step: SparkCall): { column: string; value: ast.Expression }[] {
  if (step.is("DataFrame.withColumn")) {
    const literal = producerOf(spark, step.value("col"));
    const value = literal?.is("functions.current_date")
      ? literal.node
      : literal?.is("functions.lit") && literal.value("col");
    const column = stringOf(spark, step.value("colName"));
    return column !== undefined && value ? [{ column, value }] : [];
  }
  const condition = step.is("DataFrame.filter") ? step.value("condition") : undefined;
  return condition ? equalitiesIn(spark, spark.resolve(condition)) : [];
}

function equalitiesIn(spark: SparkModel, node: ast.Expression): { column: string; value: ast.Expression }[] {
  if (node.kind === "BinOp" && node.operator.text === "&")
    return [node.left, node.right].flatMap((side) => equalitiesIn(spark, side));
  if (node.kind !== "Compare") {
    const [text, value] = textParts(spark, node);
    const column = typeof text === "string" ? /^\s*(\w+)\s*==?\s*['"]?$/.exec(text)?.[1] : undefined;
    return column !== undefined && typeof value === "object" ? [{ column, value }] : [];
  }
  const [left, right] = node.operands;
  const bare = withoutLit(spark, right);
  const value = spark.kindOf(bare) === "Column" ? undefined : bare;
  const name =
    left?.kind === "Subscript"
      ? left.index
      : spark.callOf(left)?.is("functions.col")
        ? spark.callOf(left)?.value("col")
        : undefined;
  const column = left?.kind === "Attribute" ? left.name.text : stringOf(spark, name);
  return node.operators[0]?.text === "==" && column !== undefined && value ? [{ column, value }] : [];
}

/** A destination that is built from the same value is a different place for each slice. */
function sharesVariable(spark: SparkModel, value: ast.Expression, target: ast.Expression): boolean {
  const namesIn = (node: ast.Expression): string[] =>
    [node, spark.resolve(node)].flatMap((it) => descendants(it)).flatMap((it) => (it.kind === "Name" ? it.id : []));
  const inTarget = new Set(textParts(spark, target).flatMap((part) => (typeof part === "string" ? [] : namesIn(part))));
  return namesIn(value).some((name) => inTarget.has(name));
}
