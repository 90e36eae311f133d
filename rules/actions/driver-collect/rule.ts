import { defineRule } from "../../../src/engine/rule.js";
import { type FetchRisk, fetchRisk, isCostly } from "../../../src/spark/driver-memory.js";

const MESSAGES: Record<FetchRisk, string> = {
  unknown:
    "`collect()` loads every row into the driver's memory. Keep the work in Spark, or bound it with `limit` first.",
  reduced:
    "`collect()` loads every group, key or sampled row into the driver's memory. If there can be many, bound it with `limit` first.",
  counted: "`collect()` fetches every row, but only their number is used. Use `count()`, or `isEmpty()`.",
  "work-list":
    "`collect()` fetches every row, and each then runs Spark jobs of its own. If there can be many, use a join.",
  broadcast:
    "`collect()` loads every row into the driver's memory. That is safe only while this broadcast frame stays small.",
  "last-row": "`collect()` fetches every row, but the loop keeps only the last. If there is just one, use `first()`.",
  "first-row": "`collect()` fetches every row, but only the first is used. Use `first()`.",
};

export default defineRule({
  id: "driver-collect",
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
    "DataFrame.collect"(call, context) {
      if (context.options.every) {
        context.report({
          at: call,
          message:
            "`collect()` runs the query now and moves its rows to the driver. Keep the work lazy: join the rows in instead.",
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
