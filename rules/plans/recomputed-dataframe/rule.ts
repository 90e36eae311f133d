import { defineRule } from "../../../src/engine/rule.js";
import { canBothRun } from "../../../src/python/branches.js";
import { words } from "../../../src/shared/collections.js";
import { type Action, actionsIn } from "../../../src/spark/actions.js";
import { isCached, isCheckpoint } from "../../../src/spark/caches.js";
import { lineageOf } from "../../../src/spark/lineage.js";
import type { SparkModel } from "../../../src/spark/model.js";
import { isBounded } from "../../../src/spark/row-bounds.js";
import type { SparkCall } from "../../../src/spark/spark-call.js";
import { isInTest } from "../../../src/spark/test-code.js";

const COSTLY_STEPS = words(
  "join crossJoin groupBy distinct dropDuplicates subtract exceptAll intersect mapInPandas mapInArrow",
);

export default defineRule({
  id: "recomputed-dataframe",
  presets: { recommended: "notice" },
  options: { maxActions: { default: 1, description: "How many actions may compute one uncached frame." } },
  file(context) {
    const { spark, file } = context;
    if (context.platform === "databricks-serverless") return;
    const computedBy = new Map<SparkCall, Action[]>();
    for (const action of actionsIn(spark)) {
      const step = action.extent === "peek" ? undefined : lastCostlyStep(spark, action);
      if (!step) continue;
      const earlier = computedBy.get(step) ?? [];
      const [first] = earlier;
      if (
        earlier.length > context.options.maxActions ||
        !earlier.every(({ call }) => canBothRun(call.node, action.call.node))
      )
        continue;
      computedBy.set(step, [...earlier, action]);
      if (
        !first ||
        earlier.length < context.options.maxActions ||
        isInTest(file, step.node) ||
        isBounded(spark, step.node)
      )
        continue;
      context.report({
        at: action.call,
        subject: action.frame,
        message: `This repeats the \`${step.name}\` on line ${file.lineOf(step.nameSpan)}, which \`${first.call.name}\` on line ${file.lineOf(first.call.nameSpan)} already computed. Cache the frame, or drop one of the actions.`,
      });
    }
  },
});

function lastCostlyStep(spark: SparkModel, { frame }: Action): SparkCall | undefined {
  const steps = frame ? lineageOf(spark, frame).steps : [];
  const costly = steps.findIndex((step) => step.owner === "DataFrame" && COSTLY_STEPS.has(step.name));
  const isSaved = (step: SparkCall): boolean =>
    isCheckpoint(step) || step.name === "transform" || isCached(spark, step);
  return costly < 0 || steps.slice(0, costly + 1).some(isSaved) ? undefined : steps[costly];
}
