import type { RuleContext } from "../../../src/engine/context.js";
import { defineRule } from "../../../src/engine/rule.js";

import { contains, loopsAround } from "../../../src/python/walk.js";
import { words } from "../../../src/shared/collections.js";
import { picksByName } from "../../../src/spark/column-loops.js";
import { ioOf } from "../../../src/spark/io.js";
import { lineageOf, otherInputOf, producerOf } from "../../../src/spark/lineage.js";
import { growsWithData, mostTurnsOf } from "../../../src/spark/loop-length.js";
import { type Accumulation, accumulationOf, isFirstIn } from "../../../src/spark/loops.js";
import type { SparkModel } from "../../../src/spark/model.js";
import type { SparkCall } from "../../../src/spark/spark-call.js";
import { isInTest } from "../../../src/spark/test-code.js";

type Context = RuleContext<{ maxTurns: number }>;

const CHECKPOINTS = words("checkpoint localCheckpoint");
const RELEASES = words("unpersist clearCache");

export default defineRule({
  id: "plan-growth-in-loop",
  presets: { recommended: "warning" },
  options: { maxTurns: { default: 12, description: "A loop known to run at most this often is left alone." } },
  calls: {
    "DataFrame.union": checkCombination,
    "DataFrame.unionByName": checkCombination,
    "DataFrame.join": checkCombination,
    "DataFrame.crossJoin": checkCombination,
    "DataFrame.cache": checkCache,
    "DataFrame.persist": checkCache,
  },
});

function checkCombination(call: SparkCall, context: Context): void {
  const { spark, file } = context;
  const growth = accumulationOf(spark, call);
  if (!growth || isShort(context, call, growth.turns) || !isFirstIn(spark, growth, call)) return;
  const { loop, turns } = growth;
  // A checkpoint on some turns only, such as every tenth, is enough.
  if (file.attributesNamed(CHECKPOINTS).some((node) => contains(loop, node))) return;
  // `reduce` is the usual way to combine a handful of frames.
  if (loop.kind === "Call" && turns === undefined && !growsWithData(spark, loop)) return;
  const isUnion = loop.kind === "For" && call.name.startsWith("union");
  const read = isUnion ? ioOf(spark, producerOf(spark, otherInputOf(call))) : undefined;
  const readsFiles = read?.path !== undefined && contains(loop, read.call.node);
  // A helper for each item suggests a few unlike sources, and leaves no single query to propose.
  const added = otherInputOf(call);
  const source = added && lineageOf(spark, added).root;
  const isFromHelper = source?.kind === "Call" && spark.valueOf(source.callee).is === "function";
  // Unions pile up by the day or the file; joins mostly by the look-up table, of which there are few.
  const suggestsFew = isFromHelper || isOverFrames(spark, loop) || !call.name.startsWith("union");
  const mayBeShort = turns === undefined && (loop.kind === "Call" || (suggestsFew && !growsWithData(spark, loop)));
  const remedy = readsFiles
    ? "Give the reader the whole list of paths at once."
    : "Handle every item in one query, or checkpoint the frame every few turns.";
  context.report({
    at: call,
    message: `Each turn adds another \`${call.name}\` to the plan, and Spark analyses all of it again. ${remedy}`,
    atMost: mayBeShort || (turns === undefined && picksByName(spark, loop)) ? "notice" : undefined,
  });
}

/** A loop over a list of frames, or over what a helper finds in one frame, is `reduce` written out. */
function isOverFrames(spark: SparkModel, loop: Accumulation["loop"]): boolean {
  if (loop.kind !== "For") return false;
  const list = spark.resolve(loop.iterable);
  if (list.kind === "Call" && spark.valueOf(list.callee).is === "function")
    return list.args.some((argument) => spark.kindOf(argument) === "DataFrame");
  const item = spark.file.scopes.bindingAt(loop.target);
  return !!item && spark.file.scopes.usesOf(item).some((use) => spark.kindOf(use) === "DataFrame");
}

function checkCache(call: SparkCall, context: Context): void {
  const { spark, file } = context;
  const [loop] = loopsAround(call.node);
  const source = loop && producerOf(spark, call.receiver);
  if (!loop || !source || !contains(loop, source.node)) return;
  const turns = mostTurnsOf(spark, loop);
  if (isShort(context, call, turns) || file.attributesNamed(RELEASES).length > 0) return;
  context.report({
    at: call,
    message:
      "Each turn caches another frame and none is released, so old ones fill the executors' storage. Call `unpersist()` on each when it is no longer needed.",
  });
}

function isShort({ file, options }: Context, call: SparkCall, turns: number | undefined): boolean {
  return (turns ?? Infinity) <= options.maxTurns || isInTest(file, call.node);
}
