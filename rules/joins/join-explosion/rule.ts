import { defineRule } from "../../../src/engine/rule.js";
import type * as ast from "../../../src/python/ast.js";
import { columnsRead } from "../../../src/spark/columns/expressions.js";
import { constantOf, stringsOf } from "../../../src/spark/constants.js";
import { joinKeysOf, namesOf } from "../../../src/spark/join-keys.js";
import { joinTypeOf } from "../../../src/spark/joins.js";
import { lineageOf, producerOf } from "../../../src/spark/lineage.js";
import type { SparkModel } from "../../../src/spark/model.js";
import { columnSetBy } from "../../../src/spark/new-columns.js";
import { ADDS_ROWS, usesFunction } from "../../../src/spark/row-bounds.js";
import type { SparkCall } from "../../../src/spark/spark-call.js";
import { keepsData } from "../../../src/spark/step-effects.js";

/** The columns that a step leaves one row for each combination of. */
function grainOf(spark: SparkModel, step: SparkCall): string[] | undefined {
  const subset = step.is("DataFrame.dropDuplicates") ? step.value("subset") : undefined;
  if (subset) return namesOf(spark, [subset]);
  const before = producerOf(spark, step.receiver);
  const isGrouped = step.owner === "GroupedData" && !step.name.startsWith("apply") && before?.is("DataFrame.groupBy");
  const isDistinct = step.is("DataFrame.distinct", "DataFrame.dropDuplicates") && before?.is("DataFrame.select");
  return before && (isGrouped || isDistinct) ? namesOf(spark, before.node.args) : undefined;
}

function repeatsKey(spark: SparkModel, create: SparkCall, keys: string[]): boolean {
  const rows = constantOf(spark, create.value("data"));
  const names = stringsOf(spark, create.value("schema"))?.flatMap((text) => (/[<(]/.test(text) ? [] : text.split(",")));
  const columns = names?.map((name) => name.trim().split(/[\s:]/)[0]?.toLowerCase()) ?? [];
  const positions = keys.map((key) => columns.indexOf(key));
  if (!Array.isArray(rows) || !rows.every((row) => Array.isArray(row)) || positions.includes(-1)) return false;
  const values = rows.map((row) => positions.map((i) => row[i])).filter((key) => !key.includes(null));
  return new Set(values.map((key) => JSON.stringify(key))).size < values.length;
}

/** Completes "The right side ...", when the code shows that a key can repeat there. */
function whyNotUnique(spark: SparkModel, frame: ast.Expression, keys: string[]): string | undefined {
  for (const step of lineageOf(spark, frame).steps) {
    const grain = grainOf(spark, step);
    if (grain) {
      const extra = keys.every((key) => grain.includes(key)) ? grain.find((name) => !keys.includes(name)) : undefined;
      return extra && `has a row for each \`${extra}\` of a key`;
    }
    if (step.is("SparkSession.createDataFrame")) return repeatsKey(spark, step, keys) ? "lists a key twice" : undefined;
    if (keepsData(step) || step.name === "drop") continue;
    const added = columnSetBy(spark, step)?.toLowerCase();
    const plain = step.is("DataFrame.select") ? step.items.filter((item) => !spark.callOf(item)?.is("Column.*")) : [];
    const passed = plain.flatMap((item) =>
      columnsRead(spark, item).reads.map(({ parts }) => parts.join(".").toLowerCase()),
    );
    if (added === undefined ? !keys.every((key) => passed.includes(key)) : keys.includes(added)) return undefined;
    if (usesFunction(spark, step, ADDS_ROWS)) return "has a row for each exploded item";
  }
  return undefined;
}

export default defineRule({
  id: "join-explosion",
  presets: { recommended: "notice", palantir: "warning", foundry: "warning" },
  calls: {
    "DataFrame.join"(call, context) {
      const { spark } = context;
      const other = call.value("other");
      const keys = joinTypeOf(spark, call) === "left" ? joinKeysOf(spark, call) : undefined;
      const reason = other && keys && whyNotUnique(spark, other, keys);
      if (!reason) return;
      context.report({
        at: call,
        message: `The right side ${reason}, so this left join can repeat rows of the left. Join on the whole key, or reduce the right side to one row for each key.`,
      });
    },
  },
});
