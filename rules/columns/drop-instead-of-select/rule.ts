import { defineRule } from "../../../src/engine/rule.js";
import { isJoinStep } from "../../../src/spark/chains.js";
import { isHistoryKnown } from "../../../src/spark/frame-columns.js";
import { lineageOf } from "../../../src/spark/lineage.js";

export default defineRule({
  id: "drop-instead-of-select",
  presets: { palantir: "warning", foundry: "warning" },
  calls: {
    "DataFrame.drop"(call, context) {
      const { spark } = context;
      if (!call.receiver) return;
      const { steps } = lineageOf(spark, call.receiver);
      if (steps.some(isJoinStep) || !isHistoryKnown(spark, call.receiver)) return;
      context.report({
        at: call,
        message:
          "`drop` keeps every column that it does not name, including any that the source gains later. Use `select` to list the columns to keep.",
      });
    },
  },
});
