import { defineRule } from "../../../src/engine/rule.js";
import { fetchRisk } from "../../../src/spark/driver-memory.js";

export default defineRule({
  id: "to-pandas",
  presets: {
    recommended: "warning",
    rocks: "warning",
    "feature-store": { severity: "error", options: { every: true } },
  },
  options: { every: { default: false, description: "Also flag small results, and tests." } },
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
      context.report({
        at: call,
        message:
          risk === "reduced"
            ? "`toPandas()` loads every group, key or sampled row into the driver's memory. If there can be many, bound it with `limit` first."
            : "`toPandas()` loads every row into the driver's memory. Keep the work in Spark, or aggregate or `limit` first.",
        atMost: risk === "unknown" ? undefined : "notice",
      });
    },
  },
});
