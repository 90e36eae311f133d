import { defineRule } from "../../../src/engine/rule.js";
import { isColumnCondition, isOutermostConnective, termsOf } from "../../../src/spark/conditions.js";

export default defineRule({
  id: "complex-condition",
  aliases: ["E1074", "high-logic-op-complexity"],
  presets: { recommended: "notice", palantir: "warning", foundry: "warning" },
  options: { max: { default: 3, description: "The most conditions that one expression may combine." } },
  nodes: {
    BinOp(node, context) {
      if (!isOutermostConnective(node)) return;
      const { max } = context.options;
      const terms = termsOf(node);
      if (terms.length <= max || !isColumnCondition(context.spark, terms)) return;
      context.report({
        at: node,
        message: `This expression combines ${terms.length} conditions, and the limit is ${max}. Give the parts that belong together a name, then combine the names.`,
      });
    },
  },
});
