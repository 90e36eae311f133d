import { defineRule } from "../../../src/engine/rule.js";

export default defineRule({
  id: "long-function",
  presets: { palantir: "warning", foundry: "warning" },
  anyPython: true,
  options: { max: { default: 70, description: "The most lines that a function may have, its `def` included." } },
  nodes: {
    FunctionDef(definition, context) {
      const { lines } = context.file.source;
      const length = lines.lineOf(definition.end - 1) - lines.lineOf(definition.start) + 1;
      if (length <= context.options.max) return;
      context.report({
        at: definition,
        extent: definition,
        message: `\`${definition.name.text}\` has ${length} lines, over the limit of ${context.options.max}. Move each of its steps into a function of its own.`,
      });
    },
  },
});
