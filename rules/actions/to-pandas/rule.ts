import { defineRule } from "../../../src/engine/rule.js";
import { type FetchRisk, fetchRisk, isCostly } from "../../../src/spark/driver-memory.js";

const MESSAGES: Record<FetchRisk, string> = {
  unknown:
    "`toPandas()` loads every row into the driver's memory. Keep the work in Spark, or aggregate or `limit` first.",
  reduced:
    "`toPandas()` loads every group, key or sampled row into the driver's memory. If there can be many, bound it with `limit` first.",
  counted: "`toPandas()` fetches every row, but only their number is used. Use `count()`, or `isEmpty()`.",
  "work-list":
    "`toPandas()` fetches every row, and each then runs Spark jobs of its own. If there can be many, use a join.",
  broadcast:
    "`toPandas()` loads every row into the driver's memory. That is safe only while this broadcast frame stays small.",
  "last-row":
    "`toPandas()` fetches every row, but the loop keeps only the last item. If there is just one, use `first()`.",
  "first-row": "`toPandas()` fetches every row, but only the first is used. Use `first()`.",
};

export default defineRule({
  id: "to-pandas",
  presets: {
    recommended: "warning",
    rocks: { severity: "warning", options: { needsEvidence: false } },
    "feature-store": { severity: "error", options: { every: true } },
  },
  options: {
    every: { default: false, description: "Also flag small results, and tests." },
    needsEvidence: {
      default: true,
      description: "Give only a notice unless the frame is traced to a whole table, or a range of one.",
    },
  },
  calls: {
    "DataFrame.toPandas"(call, context) {
      if (context.options.every) {
        context.report({
          at: call,
          message:
            "`toPandas()` runs the query now and moves its rows to the driver. Write the pandas logic in PySpark.",
        });
        return;
      }
      const risk = fetchRisk(context.spark, call);
      if (!risk) return;
      const atMost = isCostly(context.spark, call, risk, context.options.needsEvidence) ? undefined : "notice";
      context.report({ at: call, message: MESSAGES[risk], atMost });
    },
  },
});
