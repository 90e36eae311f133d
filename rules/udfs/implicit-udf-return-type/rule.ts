import { defineRule } from "../../../src/engine/rule.js";
import { udfsOf } from "../../../src/spark/udfs.js";

export default defineRule({
  id: "implicit-udf-return-type",
  presets: { rocks: "warning" },
  file(context) {
    for (const udf of udfsOf(context.spark)) {
      if (udf.flavor !== "python" || udf.returnType || udf.hasUnpacking) continue;
      context.report({
        at: udf.nameSpan,
        message:
          "This UDF declares no return type, so its column is a string whatever the function returns. Pass `returnType`.",
      });
    }
  },
});
