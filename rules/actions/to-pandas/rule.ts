import { defineRule } from "../../../src/engine/rule.js";
import { mayFloodDriver } from "../../../src/spark/driver-memory.js";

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
      if (!context.options.every && !mayFloodDriver(context.spark, call)) return;
      context.report({
        at: call,
        message: context.options.every
          ? "`toPandas()` runs the query now and moves its rows to the driver. Write the pandas logic in PySpark."
          : "`toPandas()` loads every row into the driver's memory. Keep the work in Spark, or aggregate or `limit` first.",
      });
    },
  },
});
