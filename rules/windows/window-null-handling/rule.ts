import { appendArgument } from "../../../src/engine/edits.js";
import { defineRule } from "../../../src/engine/rule.js";
import { functionOver, ignoreNullsParameter, PICKS_AN_END } from "../../../src/spark/windows.js";

export default defineRule({
  id: "window-null-handling",
  presets: { palantir: "warning" },
  fix: "unsafe",
  calls: {
    "Column.over"(call, context) {
      const applied = functionOver(context.spark, call);
      if (!applied || !PICKS_AN_END.has(applied.name) || applied.hasUnpacking) return;
      const parameter = ignoreNullsParameter(applied);
      if (applied.argument(parameter)) return;
      context.report({
        at: applied,
        message: `\`${applied.name}\` returns null when that row's value is null, whatever the other rows hold. Pass \`${parameter}=True\`, or \`False\` if you mean that.`,
        fix: {
          title: "Skip nulls",
          safe: false,
          edits: [appendArgument(context.file, applied.node, `${parameter}=True`)],
        },
      });
    },
  },
});
