import { defineRule } from "../../../src/engine/rule.js";
import { isColumnCondition, isOutermostConnective, clausesOf } from "../../../src/spark/conditions.js";

export default defineRule({
  id: "complex-condition",
  aliases: ["E1074", "high-logic-op-complexity"],
  presets: { recommended: "notice", palantir: "warning", foundry: "warning" },
  options: { max: { default: 3, description: "The most conditions that one expression may combine." } },
  nodes: {
    BinOp(node, context) {
      if (!isOutermostConnective(node)) return;
      const { max } = context.options;
      const clauses = clausesOf(node);
      if (clauses.length <= max || !isColumnCondition(context.spark, clauses)) return;
      context.report({
        at: node,
        message: `This expression combines ${clauses.length} conditions, and the limit is ${max}. Give the parts that belong together a name, then combine the names.`,
      });
    },
  },
});
