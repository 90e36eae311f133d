import { defineRule } from "../../../src/engine/rule.js";
import { callTaking } from "../../../src/python/walk.js";
import { isJoinStep } from "../../../src/spark/chains.js";
import { columnsRead } from "../../../src/spark/columns/expressions.js";
import { stringOf } from "../../../src/spark/constants.js";
import { isHistoryKnown } from "../../../src/spark/frame-columns.js";
import { destinationsOf, lineageOf, nextCall } from "../../../src/spark/lineage.js";
import type { SparkModel } from "../../../src/spark/model.js";
import { columnSetBy } from "../../../src/spark/new-columns.js";
import type { SparkCall } from "../../../src/spark/spark-call.js";
import { isInTest } from "../../../src/spark/test-code.js";

/** On either side, it clears away names that would clash. */
function leadsToJoin(spark: SparkModel, drop: SparkCall): boolean {
  return destinationsOf(spark, drop.node).some((use) => {
    const next = nextCall(spark, use) ?? spark.callOf(callTaking(use));
    return next !== undefined && isJoinStep(next);
  });
}

function dropsWorkingColumns(spark: SparkModel, drop: SparkCall, steps: SparkCall[]): boolean {
  const added = steps.flatMap((step) => {
    const name = columnSetBy(spark, step);
    const value = step.value("col");
    if (name === undefined || !value) return [];
    return columnsRead(spark, value).reads.some(({ parts }) => parts.at(-1) === name) ? [] : name;
  });
  return drop.items.every((item) => added.includes(stringOf(spark, item) ?? ""));
}

export default defineRule({
  id: "drop-instead-of-select",
  presets: { palantir: "warning", foundry: "warning" },
  calls: {
    "DataFrame.drop"(call, context) {
      const { spark, file } = context;
      if (!call.receiver) return;
      const { steps } = lineageOf(spark, call.receiver);
      if (steps.some(isJoinStep) || !isHistoryKnown(spark, call.receiver)) return;
      if (leadsToJoin(spark, call) || dropsWorkingColumns(spark, call, steps) || isInTest(file, call.node)) return;
      context.report({
        at: call,
        message:
          "`drop` keeps every column that it does not name, including any that the source gains later. Use `select` to list the columns to keep.",
      });
    },
  },
});
