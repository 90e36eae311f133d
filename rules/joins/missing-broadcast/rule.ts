import { functionSpelling, insertAfter, quoted, wrap } from "../../../src/engine/edits.js";
import { defineRule } from "../../../src/engine/rule.js";
import { outerSpan } from "../../../src/python/walk.js";
import { type JoinType, joinTypeOf } from "../../../src/spark/joins.js";
import { hasHint, isSmall, SMALL_FRAME_OPTIONS } from "../../../src/spark/small-frames.js";

/** Spark cannot broadcast a side whose unmatched rows the join keeps. */
const SENDS_RIGHT: (JoinType | undefined)[] = ["inner", "cross", "left", "semi", "anti"];
const SENDS_LEFT: (JoinType | undefined)[] = ["inner", "cross", "right"];

export default defineRule({
  id: "missing-broadcast",
  presets: { rocks: "warning", vnlife: "warning" },
  options: SMALL_FRAME_OPTIONS,
  fix: "safe",
  calls: {
    "DataFrame.join"(call, context) {
      const { spark, file, options } = context;
      const [left, right] = [call.receiver, call.value("other")];
      if (!left || !right) return;
      const isRightSmall = isSmall(spark, right, options);
      if (isRightSmall === isSmall(spark, left, options) || hasHint(spark, left) || hasHint(spark, right)) return;
      if (!(isRightSmall ? SENDS_RIGHT : SENDS_LEFT).includes(joinTypeOf(spark, call))) return;
      const small = isRightSmall ? right : left;
      const broadcast = isRightSmall ? functionSpelling(spark, "broadcast", call.node) : undefined;
      const edits = broadcast
        ? wrap(small, `${broadcast}(`, ")")
        : [insertAfter(outerSpan(small), `.hint(${quoted(file, "broadcast", call.node)})`)];
      context.report({
        at: call,
        message: `The ${isRightSmall ? "right" : "left"} side is small, but has no broadcast hint. Add one, so that the large side is not shuffled.`,
        fix: { title: "Broadcast the small side", safe: true, edits },
      });
    },
  },
});
