import type { RuleContext } from "../../../src/engine/context.js";
import { defineRule } from "../../../src/engine/rule.js";
import { fateOf } from "../../../src/spark/caches.js";
import type { SparkCall } from "../../../src/spark/spark-call.js";
import { isInTest } from "../../../src/spark/test-code.js";

export default defineRule({
  id: "missing-unpersist",
  presets: { rocks: "warning" },
  calls: { "DataFrame.cache": check, "DataFrame.persist": check },
});

function check(call: SparkCall, context: RuleContext): void {
  const { reads, escapes, isReleased } = fateOf(context.spark, call);
  // A cache that is read once should go altogether, which `single-use-cache` says.
  if (escapes || isReleased || reads === 1 || isInTest(context.file, call.node)) return;
  context.report({
    at: call,
    message:
      "This cache is never released, so it holds memory until Spark evicts it. Call `unpersist()` after the last action on it.",
  });
}
