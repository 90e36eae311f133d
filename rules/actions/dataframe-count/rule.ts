import { defineRule } from "../../../src/engine/rule.js";

export default defineRule({
  id: "dataframe-count",
  presets: { "feature-store": "error" },
  calls: {
    "DataFrame.count"(call, context) {
      context.report({
        at: call,
        message: "`count()` runs the whole query now. Keep the number lazy: aggregate with `F.count(F.lit(1))`.",
      });
    },
  },
});
