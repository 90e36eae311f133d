import { swapSides } from "../../../src/engine/join-fix.js";
import { defineRule } from "../../../src/engine/rule.js";
import { joinTypeOf } from "../../../src/spark/joins.js";
import { isSmall, SMALL_FRAME_OPTIONS } from "../../../src/spark/small-frames.js";

export default defineRule({
  id: "small-table-on-left",
  presets: { vnlife: "warning" },
  options: SMALL_FRAME_OPTIONS,
  fix: "unsafe",
  calls: {
    "DataFrame.join"(call, context) {
      const { spark, file, options } = context;
      if (joinTypeOf(spark, call) !== "inner" || !isSmall(spark, call.receiver, options)) return;
      if (isSmall(spark, call.value("other"), options)) return;
      const edits = swapSides(file, call);
      context.report({
        at: call,
        message: "The small frame is on the left of this join. Start from the large one, and join the small one to it.",
        fix: edits && { title: "Swap the frames", safe: false, edits },
      });
    },
  },
});
