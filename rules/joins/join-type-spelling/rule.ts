import { replace } from "../../../src/engine/edits.js";
import { defineRule } from "../../../src/engine/rule.js";
import { joinTypeOf } from "../../../src/spark/joins.js";

export default defineRule({
  id: "join-type-spelling",
  presets: { foundry: "warning" },
  options: {
    left: { default: "left_outer", choices: ["left_outer", "left"], description: "How to spell a left join." },
  },
  fix: "safe",
  calls: {
    "DataFrame.join"(call, context) {
      const { spark, file, options } = context;
      const how = call.value("how");
      if (how?.kind !== "Str" || how.value === options.left || joinTypeOf(spark, call) !== "left") return;
      context.report({
        at: how,
        subject: call.receiver,
        message: `\`${how.value}\` and \`${options.left}\` are the same join. Write \`${options.left}\`, so that it has one spelling.`,
        fix: {
          title: `Write \`${options.left}\``,
          safe: true,
          edits: [replace(how, file.text(how).replace(how.value, options.left))],
        },
      });
    },
  },
});
