import { defineRule } from "../../../src/engine/rule.js";
import { lineBreaksIn } from "../../../src/python/layout.js";
import { chainEndingAt, firstMix } from "../../../src/spark/chains.js";

export default defineRule({
  id: "mixed-chain",
  presets: { palantir: "warning", foundry: "warning" },
  nodes: {
    Call(node, context) {
      const steps = chainEndingAt(context.spark, node);
      const { file } = context;
      const mix = firstMix(steps);
      if (!mix || lineBreaksIn(file, node).length === 0) return;
      const [earlier, later] = mix.map((step) => file.text(step.nameSpan));
      context.report({
        at: mix[1],
        message: `This chain mixes \`${earlier}\` with \`${later}\`, which is another kind of work. Start a new statement here, so that selecting and filtering stay apart from new columns and joins.`,
      });
    },
  },
});
