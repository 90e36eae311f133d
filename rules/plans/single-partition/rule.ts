import type { RuleContext } from "../../../src/engine/context.js";
import { replace } from "../../../src/engine/edits.js";
import { defineRule } from "../../../src/engine/rule.js";
import { words } from "../../../src/shared/collections.js";
import { isCached, isCachedFrame, isCheckpoint } from "../../../src/spark/caches.js";
import { constantOf } from "../../../src/spark/constants.js";
import { consumersOf, lineageOf } from "../../../src/spark/lineage.js";
import { isBounded } from "../../../src/spark/row-bounds.js";
import type { SparkCall } from "../../../src/spark/spark-call.js";
import { isInTest } from "../../../src/spark/test-code.js";

const HEAVY_STEPS = words("join crossJoin groupBy distinct dropDuplicates mapInPandas mapInArrow");
const WORK_BEFORE = words("join crossJoin filter withColumn withColumns mapInPandas mapInArrow applyInPandas");
const ENDS_STAGE = words("repartition orderBy agg count sum avg min max distinct dropDuplicates");

export default defineRule({
  id: "single-partition",
  presets: { recommended: "notice" },
  fix: "unsafe",
  calls: { "DataFrame.coalesce": check, "DataFrame.repartition": check },
});

function check(call: SparkCall, context: RuleContext): void {
  const { spark } = context;
  if (!call.receiver || constantOf(spark, call.value("numPartitions")) !== 1) return;
  if (isBounded(spark, call.receiver) || isInTest(context.file, call.node)) return;
  const next = consumersOf(spark, call.node).find(({ name }) => HEAVY_STEPS.has(name));
  if (next) {
    context.report({
      at: call,
      message: `With one partition, a single task feeds the \`${next.name}\` that follows. Keep the partitions until just before the write.`,
    });
    return;
  }
  if (call.name !== "coalesce") return;
  const { steps } = lineageOf(spark, call.receiver);
  const last = steps.find(
    (step) => WORK_BEFORE.has(step.name) || ENDS_STAGE.has(step.name) || isCheckpoint(step) || isCached(spark, step),
  );
  if (last && (!WORK_BEFORE.has(last.name) || isCached(spark, last))) return;
  if (steps.some((step) => step.is("DataFrame.orderBy")) || isCachedFrame(spark, call.receiver)) return;
  context.report({
    at: call,
    message: `\`coalesce(1)\` also makes the ${last ? `\`${last.name}\`` : "work"} before it run as one task. \`repartition(1)\` keeps that work parallel and still gives one partition.`,
    fix: { title: "Use `repartition(1)`", safe: false, edits: [replace(call.nameSpan, "repartition")] },
  });
}
