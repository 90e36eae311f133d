import { defineRule } from "../../../src/engine/rule.js";
import type * as ast from "../../../src/python/ast.js";
import { words } from "../../../src/shared/collections.js";
import { joinKeysOf, namesOf } from "../../../src/spark/join-keys.js";
import { joinTypeOf } from "../../../src/spark/joins.js";
import { lineageOf } from "../../../src/spark/lineage.js";
import type { SparkModel } from "../../../src/spark/model.js";
import { usesFunction } from "../../../src/spark/row-bounds.js";
import { keepsData } from "../../../src/spark/step-effects.js";

/** Spark has no distinct aggregates over a window. */
const DISTINCT_AGGREGATES = words("countDistinct count_distinct sumDistinct sum_distinct expr");

function isSameFrame(spark: SparkModel, a: ast.Expression, b: ast.Expression): boolean {
  const [first, second] = [spark.resolve(a), spark.resolve(b)];
  const definition = spark.file.scopes.definitionOf(first);
  return first === second || (definition !== undefined && definition === spark.file.scopes.definitionOf(second));
}

function isAggregateOf(spark: SparkModel, summary: ast.Expression, frame: ast.Expression, keys: string[]): boolean {
  const { steps } = lineageOf(spark, summary);
  const [aggregate, grouping] = steps.slice(
    steps.findIndex((step) => !keepsData(step) && step.name !== "withColumnRenamed"),
  );
  if (aggregate?.owner !== "GroupedData" || !grouping?.is("DataFrame.groupBy") || !grouping.receiver) return false;
  if (aggregate.name.startsWith("apply") || usesFunction(spark, aggregate, DISTINCT_AGGREGATES)) return false;
  const groups = namesOf(spark, grouping.node.args);
  return groups?.sort().join() === [...keys].sort().join() && isSameFrame(spark, grouping.receiver, frame);
}

export default defineRule({
  id: "aggregate-self-join",
  presets: { recommended: "notice", foundry: "warning" },
  calls: {
    "DataFrame.join"(call, context) {
      const { spark } = context;
      const [left, right, type] = [call.receiver, call.value("other"), joinTypeOf(spark, call)];
      const keys = type === "inner" || type === "left" ? joinKeysOf(spark, call) : undefined;
      if (!left || !right || !keys) return;
      if (!isAggregateOf(spark, right, left, keys) && !isAggregateOf(spark, left, right, keys)) return;
      context.report({
        at: call,
        message: `This joins a frame to its own aggregate, so it is computed twice. Aggregate over a window partitioned by \`${keys.join("`, `")}\` instead.`,
      });
    },
  },
});
