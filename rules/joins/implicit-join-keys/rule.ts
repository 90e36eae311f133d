import { insertBefore } from "../../../src/engine/edits.js";
import { defineRule } from "../../../src/engine/rule.js";
import { outerSpan } from "../../../src/python/walk.js";

export default defineRule({
  id: "implicit-join-keys",
  presets: { foundry: "warning", rocks: "warning" },
  fix: "safe",
  calls: {
    "DataFrame.join"(call, context) {
      const [on, how] = [call.argument("on"), call.argument("how")];
      if (!on || on.keyword || call.hasUnpacking) return;
      const edits = [insertBefore(outerSpan(on.value), "on=")];
      // No positional argument may follow a keyword.
      if (how && !how.keyword) edits.push(insertBefore(outerSpan(how.value), "how="));
      context.report({
        at: on.value,
        subject: call.receiver,
        message: "The join keys are passed by position. Write `on=` so that readers can find them.",
        fix: { title: "Add `on=`", safe: true, edits },
      });
    },
  },
});
