import { defineRule } from "../../../src/engine/rule.js";
import { chainEndingAt } from "../../../src/spark/chains.js";

export default defineRule({
  id: "long-chain",
  aliases: ["E1085", "chained-function-length"],
  presets: { palantir: "warning" },
  options: { max: { default: 5, description: "The most DataFrame steps in one chain." } },
  nodes: {
    Call(node, context) {
      const steps = chainEndingAt(context.spark, node);
      const { max } = context.options;
      const firstTooMany = steps[max];
      if (!firstTooMany) return;
      context.report({
        at: firstTooMany,
        message: `This chain has ${steps.length} steps, and the limit is ${max}. Split it into named stages, or move a stage into a function.`,
      });
    },
  },
});
