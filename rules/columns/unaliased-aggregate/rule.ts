import type { Fix, RuleContext } from "../../../src/engine/context.js";
import { insertAfter, quoted } from "../../../src/engine/edits.js";
import { defineRule } from "../../../src/engine/rule.js";
import type * as ast from "../../../src/python/ast.js";
import { callTaking, lastName } from "../../../src/python/walk.js";
import { memoize } from "../../../src/shared/collections.js";
import { termOf } from "../../../src/spark/columns/expressions.js";
import { nameOfTerm, usesOperation } from "../../../src/spark/columns/term.js";
import { stringOf } from "../../../src/spark/constants.js";
import { destinationsOf, nextCall, producerOf } from "../../../src/spark/lineage.js";
import type { SparkModel } from "../../../src/spark/model.js";
import { AGGREGATE_FUNCTIONS } from "../../../src/spark/row-bounds.js";
import type { SparkCall } from "../../../src/spark/spark-call.js";

const MAX_STEPS = 8;
const ALIAS = new Set(["alias"]);

/** Whether the frame's column names outlive the next few steps: not if it is renamed, shown or taken as values. */
function namesMatter(spark: SparkModel, frame: ast.Expression, depth = 0): boolean {
  const uses = destinationsOf(spark, frame);
  const matters = (use: ast.Expression): boolean => {
    const [next, taker] = [nextCall(spark, use), callTaking(use)];
    if (use.parent?.kind === "Attribute" && use.parent.name.text === "rdd") return false;
    if (taker) return !spark.callOf(taker)?.is("DataFrame.union") && lastName(taker) !== "display";
    if (!next) return true;
    if (next.is("DataFrame.toDF", "DataFrame.withColumnRenamed", "DataFrame.withColumnsRenamed")) return false;
    if (next.is("DataFrame.collect", "DataFrame.first", "DataFrame.head", "DataFrame.take")) return false;
    if (next.is("DataFrame.show", "DataFrame.count") || next.name === "display") return false;
    return depth >= MAX_STEPS || next.entry?.returns !== "DataFrame" || namesMatter(spark, next.node, depth + 1);
  };
  return uses.length === 0 || uses.some(matters);
}

/** Code that spells a generated name, such as `"sum(amount)"`, would break if the column had another. */
const spelledFunctions = memoize(
  ({ file }: SparkModel) =>
    new Set(file.nodesOf("Str").flatMap(({ value }) => [...value.matchAll(/\b\w+(?=\()/g)].map(([name]) => name))),
);

function aliasFix({ spark, file }: RuleContext, item: ast.Expression): Fix | undefined {
  const call = spark.callOf(item);
  const column = call?.arguments.length === 1 ? termOf(spark, call.arguments[0]?.value ?? item) : undefined;
  const stem = column?.is === "read" ? column.parts.at(-1) : column?.is === "star" ? "row" : undefined;
  if (!call || !AGGREGATE_FUNCTIONS.has(call.name) || !stem || !/^\w+$/.test(stem)) return undefined;
  const generated = call.name === "mean" ? "avg" : call.name.replace(/_?distinct$/i, "");
  if (spelledFunctions(spark).has(generated)) return undefined;
  const name = `${stem}_${call.name.replace("Distinct", "_distinct")}`;
  const edits = [insertAfter(item, `.alias(${quoted(file, name, item)})`)];
  return { title: `Name it \`${name}\``, safe: false, edits };
}

function isPivoted(spark: SparkModel, call: SparkCall): boolean {
  return producerOf(spark, call.receiver)?.is("GroupedData.pivot") === true;
}

function checkItems(call: SparkCall, context: RuleContext): void {
  const { spark } = context;
  const unnamed = call.items.filter((item) => {
    if (item.kind === "Dict") return !call.is("DataFrame.select");
    if (item.kind === "Str") return false;
    const term = termOf(spark, item);
    // An `alias` that is still an operation has a name that is only known at run time.
    const isNamed = nameOfTerm(term) !== undefined || (term.is === "operation" && usesOperation(term, ALIAS));
    return !isNamed && usesOperation(term, AGGREGATE_FUNCTIONS);
  });
  // After a pivot, a single aggregate's columns are named by the pivot's values.
  if (unnamed.length === 0 || (call.items.length === 1 && isPivoted(spark, call))) return;
  if (!namesMatter(spark, call.node)) return;
  for (const item of unnamed) {
    const advice = item.kind === "Dict" ? "Pass functions with an `alias` each." : "Give it an `alias`.";
    context.report({
      at: item,
      subject: call.receiver,
      message: `Spark names this aggregate after its code, like \`sum(amount)\`, which is awkward to refer to and to store. ${advice}`,
      fix: aliasFix(context, item),
    });
  }
}

function checkShorthand(call: SparkCall, context: RuleContext): void {
  const { spark } = context;
  if (isPivoted(spark, call) || !namesMatter(spark, call.node)) return;
  const generated = `${call.name === "mean" ? "avg" : call.name}(${stringOf(spark, call.items[0]) ?? "..."})`;
  context.report({
    at: call,
    message: `This makes a column named \`${generated}\`, which is awkward to refer to and to store. Use \`agg\` with an \`alias\`.`,
  });
}

export default defineRule({
  id: "unaliased-aggregate",
  presets: { recommended: "notice", foundry: "warning" },
  fix: "unsafe",
  calls: {
    "DataFrame.select": checkItems,
    "DataFrame.agg": checkItems,
    "GroupedData.agg": checkItems,
    "GroupedData.sum": checkShorthand,
    "GroupedData.avg": checkShorthand,
    "GroupedData.mean": checkShorthand,
    "GroupedData.min": checkShorthand,
    "GroupedData.max": checkShorthand,
  },
});
