import { defineRule } from "../../../src/engine/rule.js";
import { commentBlocks, firstCodeComment } from "../../../src/python/commented-code.js";

export default defineRule({
  id: "commented-out-code",
  presets: { palantir: "warning", foundry: "warning" },
  anyPython: true,
  file(context) {
    for (const block of commentBlocks(context.file)) {
      const comment = firstCodeComment(context.file, block);
      if (comment)
        context.report({
          at: { start: comment.start, end: comment.end },
          message: "This code is commented out, so nothing keeps it working. Delete it: git has the history.",
        });
    }
  },
});
