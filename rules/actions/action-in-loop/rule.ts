import { defineRule } from "../../../src/engine/rule.js";
import type * as ast from "../../../src/python/ast.js";
import { contains, type Loop, loopsAround, ownNodes } from "../../../src/python/walk.js";
import { memoizePair, words } from "../../../src/shared/collections.js";
import { type Action, actionsIn } from "../../../src/spark/actions.js";
import { isCached, isCachedFrame, isCheckpoint } from "../../../src/spark/caches.js";
import { lineageOf } from "../../../src/spark/lineage.js";
import { isOverKeyedRows, isOverRows, mostTurnsOf } from "../../../src/spark/loop-length.js";
import type { SparkModel } from "../../../src/spark/model.js";
import { isBounded } from "../../../src/spark/row-bounds.js";
import { isInTest } from "../../../src/spark/test-code.js";

/** Results that one aggregate could give for every turn at once. */
const SUMMARIES = words("count approxQuantile");
const FETCHES = words("collect first head take toPandas");
const SLICING = words("filter select selectExpr agg groupBy count sum avg mean min max distinct dropna drop alias");

export default defineRule({
  id: "action-in-loop",
  presets: { recommended: "warning" },
  options: { maxTurns: { default: 5, description: "A loop known to run at most this often is left alone." } },
  file(context) {
    const { spark } = context;
    const reported = new Set<Loop>();
    // Each loop gets one finding, so the ones that can be warnings go first.
    const inLoops = actionsIn(spark).filter(({ call }) => loopsAround(call.node).length > 0);
    for (const action of inLoops.sort((a, b) => Number(summarises(spark, b)) - Number(summarises(spark, a)))) {
      const { call, frame } = action;
      const [loop] = loopsAround(call.node);
      if (!loop || !frame || loop.kind === "While" || reported.has(loop) || call.owner === "RDD") continue;
      const isSummary = summarises(spark, action);
      if (!isSummary && !repeatsScan(spark, action)) continue;
      if ((mostTurnsOf(spark, loop) ?? Infinity) <= context.options.maxTurns || isInTest(context.file, loop)) continue;
      if (!slicesOneFrame(spark, frame, loop) || stopsOrWaits(spark, loop)) continue;
      reported.add(loop);
      const isLookUp = !isSummary && action.extent === "peek" && call.name !== "show" && isOverRows(spark, loop);
      const remedy = isLookUp
        ? "Join the two frames instead of looking rows up one at a time."
        : isSummary
          ? "Get all the results from one `agg` or `groupBy` before the loop."
          : action.extent === "write"
            ? "Write it once with `partitionBy`, or cache it first."
            : "Fetch what every turn needs in one query, or cache the frame first.";
      context.report({
        at: call,
        atMost: (isSummary || isLookUp) && !isOverKeyedRows(spark, loop) ? undefined : "notice",
        message: `\`${call.name}\` runs a job over the same frame on every turn of this loop. ${remedy}`,
      });
    }
  },
});

function summarises(spark: SparkModel, { call, frame }: Action): boolean {
  if (!frame) return false;
  if (SUMMARIES.has(call.name)) return !isBounded(spark, frame);
  return FETCHES.has(call.name) && isBounded(spark, frame);
}

function repeatsScan(spark: SparkModel, { call, frame }: Action): boolean {
  if (!frame || isCheckpoint(call) || isBounded(spark, frame)) return false;
  const { steps, root } = lineageOf(spark, frame);
  return !isCachedFrame(spark, root) && !steps.some((step) => isCheckpoint(step) || isCached(spark, step));
}

/** Whether the frame is a filter or aggregate of one that was built before the loop and never changes in it. */
function slicesOneFrame(spark: SparkModel, frame: ast.Expression, loop: Loop): boolean {
  const { steps, root } = lineageOf(spark, frame);
  const inside = steps.filter((step) => contains(loop, step.node));
  if (!inside.every(({ name }) => SLICING.has(name))) return false;
  const before = steps[inside.length];
  if (before) return !isBounded(spark, before.node);
  const { scopes } = spark.file;
  const isReference = (node: ast.Expression): boolean =>
    (node.kind === "Name" || (node.kind === "Attribute" && isReference(node.object))) &&
    !scopes.bindingsOf(node).some((binding) => contains(loop, binding.node));
  return !contains(loop, root) || isReference(root);
}

/** A loop that searches or polls needs each answer before it goes on. */
const stopsOrWaits = memoizePair((spark: SparkModel, loop: Loop) =>
  ownNodes(loop).some(
    (node) =>
      node.kind === "Break" ||
      node.kind === "Return" ||
      node.kind === "Raise" ||
      (node.kind === "Call" && /^time\./.test(spark.externalName(node.callee) ?? "")),
  ),
);
