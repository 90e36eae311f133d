import { defineRule } from "../../../src/engine/rule.js";
import { udfsOf } from "../../../src/spark/udfs.js";

export default defineRule({
  id: "python-udf",
  presets: { recommended: "notice", palantir: "warning", foundry: "warning", rocks: "warning" },
  options: { vectorized: { default: false, description: "Also flag pandas and Arrow UDFs." } },
  file(context) {
    for (const { flavor, nameSpan } of udfsOf(context.spark)) {
      if (flavor !== "python" && !context.options.vectorized) continue;
      context.report({
        at: nameSpan,
        message:
          "A UDF sends every row to a Python process, and Spark cannot optimise what it does. Use built-in functions where they can do the job.",
      });
    }
  },
});
