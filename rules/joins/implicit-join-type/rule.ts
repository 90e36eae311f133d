import { appendArgument, insertBefore, quoted } from "../../../src/engine/edits.js";
import { defineRule } from "../../../src/engine/rule.js";
import { outerSpan } from "../../../src/python/walk.js";

export default defineRule({
  id: "implicit-join-type",
  presets: { recommended: "notice", palantir: "warning", foundry: "warning", rocks: "warning" },
  fix: "safe",
  calls: {
    "DataFrame.join"(call, context) {
      const how = call.argument("how");
      if (how?.keyword || call.hasUnpacking) return;
      if (how) {
        context.report({
          at: how.value,
          subject: call.receiver,
          message: "The join type is passed by position. Write `how=` so that readers can find it.",
          fix: { title: "Add `how=`", safe: true, edits: [insertBefore(outerSpan(how.value), "how=")] },
        });
      } else if (call.argument("on")) {
        const inner = `how=${quoted(context.file, "inner", call.node)}`;
        context.report({
          at: call,
          message: "This join has no `how`, so it is an inner join and drops unmatched rows. State the join type.",
          fix: { title: `Add \`${inner}\``, safe: true, edits: [appendArgument(context.file, call.node, inner)] },
        });
      }
    },
  },
});
