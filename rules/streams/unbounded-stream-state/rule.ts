import type { RuleContext } from "../../../src/engine/context.js";
import { defineRule } from "../../../src/engine/rule.js";
import type * as ast from "../../../src/python/ast.js";
import { stringOf, stringsOf } from "../../../src/spark/constants.js";
import { ioOf } from "../../../src/spark/io.js";
import { ancestryOf, lineageOf, producerOf } from "../../../src/spark/lineage.js";
import type { SparkModel } from "../../../src/spark/model.js";
import type { SparkCall } from "../../../src/spark/spark-call.js";
import { isInTest } from "../../../src/spark/test-code.js";

export default defineRule({
  id: "unbounded-stream-state",
  presets: { recommended: "warning" },
  calls: {
    "DataFrame.distinct": checkDeduplication,
    "DataFrame.dropDuplicates": checkDeduplication,
    "DataFrame.groupBy"(call, context) {
      const { spark } = context;
      if (watermarksOf(spark, call.receiver)?.length !== 0) return;
      const isWindow = (key: ast.Expression): boolean =>
        lineageOf(spark, key).steps.some((step) => step.is("functions.window", "functions.session_window"));
      if (!call.items.some(isWindow) || isEmittedWhole(spark, call)) return;
      report(
        context,
        call,
        "With no watermark, this stream keeps every time window in its state for ever. Call `withWatermark` before grouping.",
      );
    },
    "DataFrame.join"(call, context) {
      if ([call.receiver, call.value("other")].some((side) => watermarksOf(context.spark, side)?.length !== 0)) return;
      report(
        context,
        call,
        "With no watermark, this join keeps every row of both streams for ever. Call `withWatermark` on each side, and limit their time difference in the condition.",
      );
    },
  },
});

function checkDeduplication(call: SparkCall, context: RuleContext): void {
  const { spark } = context;
  const watermarks = watermarksOf(spark, call.receiver);
  if (!watermarks) return;
  const remedy = context.canUse("DataFrame.dropDuplicatesWithinWatermark")
    ? "use `dropDuplicatesWithinWatermark`"
    : "add the event time to the keys";
  if (watermarks.length === 0) {
    report(
      context,
      call,
      `With no watermark, this stream remembers every key for ever. Call \`withWatermark\` first, and ${remedy}.`,
    );
    return;
  }
  // Any step in between could have renamed the event time.
  const watermark = producerOf(spark, call.receiver);
  const time = watermark?.is("DataFrame.withWatermark") ? stringOf(spark, watermark.value("eventTime")) : undefined;
  const keys = call.arguments.length === 1 ? stringsOf(spark, call.arguments[0]?.value) : undefined;
  if (time === undefined || !keys || keys.some((key) => key.toLowerCase() === time.toLowerCase())) return;
  report(
    context,
    call,
    `The keys leave out \`${time}\`, so the watermark never clears them from the stream's state. To let them expire, ${remedy}.`,
  );
}

/** `undefined` unless the frame is a stream whose every step is in view. */
function watermarksOf(spark: SparkModel, frame: ast.Expression | undefined): SparkCall[] | undefined {
  if (!frame || !spark.isStream(frame)) return undefined;
  const { steps, roots } = ancestryOf(spark, frame);
  if (steps.some(({ name }) => name === "transform") || roots.some((root) => spark.kindOf(root) === "DataFrame"))
    return undefined;
  return steps.some((step) => ioOf(spark, step)?.isStream)
    ? steps.filter((step) => step.is("DataFrame.withWatermark"))
    : undefined;
}

/** Complete mode asks for every window on every trigger, and ignores a watermark. */
function isEmittedWhole(spark: SparkModel, grouping: SparkCall): boolean {
  return spark.file.nodesOf("Call").some((node) => {
    const write = ioOf(spark, spark.callOf(node));
    return write?.mode === "complete" && (!write.frame || ancestryOf(spark, write.frame).steps.includes(grouping));
  });
}

function report(context: RuleContext, call: SparkCall, message: string): void {
  if (!isInTest(context.file, call.node)) context.report({ at: call, message });
}
