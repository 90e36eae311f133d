import type { RuleContext } from "../../../src/engine/context.js";
import { defineRule } from "../../../src/engine/rule.js";
import type * as ast from "../../../src/python/ast.js";
import { contains, type Loop, loopsAround } from "../../../src/python/walk.js";
import { producerOf } from "../../../src/spark/lineage.js";
import { growsWithData, mostTurnsOf } from "../../../src/spark/loop-length.js";
import { accumulationOf, isFirstIn } from "../../../src/spark/loops.js";
import type { SparkCall } from "../../../src/spark/spark-call.js";
import { isInTest } from "../../../src/spark/test-code.js";

type Context = RuleContext<{ maxTurns: number }>;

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
  if (!growth || !isFirstIn(spark, growth, call)) return;
  const { loop, turns } = growth;
  // A checkpoint on some turns only, such as every tenth, is enough.
  if (file.nodesOf("Attribute").some((node) => /^(?:localC|c)heckpoint$/.test(node.name.text) && contains(loop, node)))
    return;
  const message = `Each turn adds another \`${call.name}\` to the plan, and Spark analyses all of it again. Handle every item in one query, or checkpoint the frame every few turns.`;
  report(context, call, loop, turns, message);
}

function checkCache(call: SparkCall, context: Context): void {
  const { spark, file } = context;
  const [loop] = loopsAround(call.node);
  const source = loop && producerOf(spark, call.receiver);
  if (!loop || !source || !contains(loop, source.node)) return;
  if (file.nodesOf("Attribute").some(({ name }) => name.text === "unpersist" || name.text === "clearCache")) return;
  const message =
    "Each turn caches another frame and none is released, so old ones fill the executors' storage. Call `unpersist()` on each when its turn is done.";
  report(context, call, loop, mostTurnsOf(spark, loop), message);
}

function report(
  context: Context,
  call: SparkCall,
  loop: Loop | ast.Call,
  turns: number | undefined,
  message: string,
): void {
  if ((turns ?? Infinity) <= context.options.maxTurns || isInTest(context.file, call.node)) return;
  // A list of unknown length is most often a handful of tables.
  const isLong = turns !== undefined || growsWithData(context.spark, loop);
  context.report({ at: call, message, atMost: isLong ? undefined : "notice" });
}
