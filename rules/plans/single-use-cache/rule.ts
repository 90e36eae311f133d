import type { RuleContext } from "../../../src/engine/context.js";
import { removeStep } from "../../../src/engine/edits.js";
import { defineRule } from "../../../src/engine/rule.js";
import { cachesPlainRead, fateOf } from "../../../src/spark/caches.js";
import { ioOf } from "../../../src/spark/io.js";
import { lineageOf } from "../../../src/spark/lineage.js";
import type { SparkCall } from "../../../src/spark/spark-call.js";
import { isInTest } from "../../../src/spark/test-code.js";

export default defineRule({
  id: "single-use-cache",
  presets: { recommended: "warning", rocks: "warning" },
  fix: "safe",
  calls: { "DataFrame.cache": check, "DataFrame.persist": check },
});

function check(call: SparkCall, context: RuleContext): void {
  const { spark } = context;
  const { receiver, node } = call;
  if (!receiver || spark.isStream(receiver) || isInTest(context.file, node) || cachesPlainRead(spark, call)) return;
  if (fateOf(spark, call).reads !== 1) return;
  // Spark refuses to query only the corrupt-record column of a file unless the frame is cached.
  const parsesText = lineageOf(spark, receiver).steps.some((step) =>
    ["csv", "json"].includes(ioOf(spark, step)?.format ?? ""),
  );
  if (parsesText && context.file.nodesOf("Str").some((text) => /corrupt/i.test(text.value))) return;
  const isInChain = receiver.kind === "Call" || node.parent?.kind === "Attribute";
  context.report({
    at: call,
    message: `This frame is read only once, so \`${call.name}()\` spends time and memory and saves nothing. Remove it.`,
    fix: isInChain
      ? {
          title: `Remove \`${call.name}()\``,
          safe: true,
          edits: [removeStep(node)],
        }
      : undefined,
  });
}
