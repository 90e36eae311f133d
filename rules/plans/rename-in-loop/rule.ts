import type { Fix, RuleContext } from "../../../src/engine/context.js";
import { asOneCall, readsOfFrame, type SimpleLoop, simpleLoop } from "../../../src/engine/loop-fix.js";
import { defineRule } from "../../../src/engine/rule.js";
import { callTaking, descendants, enclosing } from "../../../src/python/walk.js";
import { destinationsOf, nextCall } from "../../../src/spark/lineage.js";
import { iterablesOf } from "../../../src/spark/loop-length.js";
import { type Accumulation, accumulationOf, hasHeavierStep, isFirstIn } from "../../../src/spark/loops.js";
import { makersOf } from "../../../src/spark/makers.js";
import type { SparkModel } from "../../../src/spark/model.js";
import { mayTouchManyColumns } from "../../../src/spark/column-loops.js";
import type { SparkCall } from "../../../src/spark/spark-call.js";

/** Whether the new name is built from the old one, and the frame is then joined. */
function prefixesForJoin(spark: SparkModel, call: SparkCall, result: SparkCall["node"]): boolean {
  const [existing, renamed] = [call.value("existing"), call.value("new")];
  if (existing?.kind !== "Name" || (renamed?.kind !== "BinOp" && renamed?.kind !== "FString")) return false;
  if (!descendants(renamed).some((node) => node.kind === "Name" && node.id === existing.id)) return false;
  return destinationsOf(spark, result).some((use) =>
    (nextCall(spark, use) ?? spark.callOf(callTaking(use)))?.is("DataFrame.join"),
  );
}

/** One table has a fixed width, which its author knows. A helper must also serve the widest that it is given. */
function isOverOneTable(spark: SparkModel, { loop, turns }: Accumulation): boolean {
  const [iterable] = iterablesOf(loop);
  const names = iterable && spark.resolve(iterable);
  if (turns !== undefined || names?.kind !== "Attribute" || spark.kindOf(names.object) !== "DataFrame") return false;
  const value = spark.valueOf(names.object);
  const isFromFramework = value.is === "instance" && value.evidence?.basis === "framework";
  // The parameters of a framework's entry point are its declared inputs.
  if (isFromFramework && enclosing(loop, "FunctionDef")?.decorators.length) return true;
  return ![...makersOf(spark, names.object)].some(({ kind }) => kind === "Parameter");
}

function withColumnsRenamed({ file }: RuleContext, simple: SimpleLoop): Fix | undefined {
  if ([simple.key, simple.value].some((part) => readsOfFrame(simple, part).length > 0)) return undefined;
  // Unsafe, as one rename may feed the next, and Spark 3 does not keep the dict's order.
  return { title: "Use one `withColumnsRenamed`", safe: false, edits: [asOneCall(file, simple, "withColumnsRenamed")] };
}

const GUIDE = { severity: "warning", options: { beforeJoin: true, needsEvidence: false } } as const;

export default defineRule({
  id: "rename-in-loop",
  presets: { recommended: "warning", palantir: GUIDE, foundry: GUIDE },
  options: {
    maxTurns: { default: 10, description: "A loop known to run at most this many times is left alone." },
    beforeJoin: { default: false, description: "Flag a loop of any length that prefixes columns before a join." },
    needsEvidence: {
      default: true,
      description:
        "Give only a notice for a loop over one particular table's columns, or over a list that the code picks.",
    },
  },
  fix: "unsafe",
  calls: {
    "DataFrame.withColumnRenamed"(call, context) {
      const { spark, file, options } = context;
      const found = accumulationOf(spark, call);
      if (!found || !isFirstIn(spark, found, call)) return;
      if (options.beforeJoin && prefixesForJoin(spark, call, found.loop.kind === "Call" ? found.loop : call.node)) {
        context.report({
          at: call,
          message:
            "This loop renames columns so that they do not collide in a join. Give each frame an `alias`, and select the columns you need through it.",
        });
      } else if ((found.turns ?? Infinity) > options.maxTurns && !hasHeavierStep(spark, found)) {
        const hasPlural = context.canUse("DataFrame.withColumnsRenamed");
        const simple = hasPlural ? simpleLoop(file, found.loop, call) : undefined;
        context.report({
          at: call,
          message: `Each turn adds a step to the plan and Spark analyses all of it again, which gets slow with many columns. Rename them all in one \`${hasPlural ? "withColumnsRenamed" : "select"}\`.`,
          atMost:
            options.needsEvidence && (isOverOneTable(spark, found) || !mayTouchManyColumns(spark, found))
              ? "notice"
              : undefined,
          fix: simple && withColumnsRenamed(context, simple),
        });
      }
    },
  },
});
