import { defineRule } from "../../../src/engine/rule.js";
import { lineBreaksIn } from "../../../src/python/layout.js";
import { firstMix, onEachChain } from "../../../src/spark/chains.js";

export default defineRule({
  id: "mixed-chain",
  presets: { palantir: "warning", foundry: "warning" },
  calls: onEachChain((steps, context) => {
    const { file } = context;
    const [mix, last] = [firstMix(steps), steps.at(-1)];
    if (!mix || !last || lineBreaksIn(file, last.node).length === 0) return;
    const [earlier, later] = mix.map((step) => file.text(step.nameSpan));
    context.report({
      at: mix[1],
      message: `This chain mixes \`${earlier}\` with \`${later}\`, which is another kind of work. Start a new statement here, so that selecting and filtering stay apart from new columns and joins.`,
    });
  }),
});
