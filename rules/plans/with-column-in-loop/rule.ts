import type { Fix, RuleContext } from "../../../src/engine/context.js";
import { asOneCall, readsOfFrame, type SimpleLoop, simpleLoop } from "../../../src/engine/loop-fix.js";
import { defineRule } from "../../../src/engine/rule.js";
import type * as ast from "../../../src/python/ast.js";
import { descendants, isExpression } from "../../../src/python/walk.js";
import { stringOf, stringsOf } from "../../../src/spark/constants.js";
import { accumulationOf, hasHeavierStep, isFirstIn } from "../../../src/spark/loops.js";
import type { SparkModel } from "../../../src/spark/model.js";
import { mayTouchManyColumns } from "../../../src/spark/column-loops.js";
import { ADDS_ROWS } from "../../../src/spark/row-bounds.js";

/** The expressions that name the columns which `value` reads; `undefined` when some are out of sight. */
function columnsRead(spark: SparkModel, simple: SimpleLoop, value: ast.Expression): ast.Expression[] | undefined {
  const names: ast.Expression[] = [];
  for (const { parent } of readsOfFrame(simple, value)) {
    if (parent?.kind !== "Subscript") return undefined;
    names.push(parent.index);
  }
  if (spark.kindOf(value) !== "Column") return undefined;
  for (const node of descendants(value).filter(isExpression)) {
    const call = spark.callOf(node);
    if (call?.is("functions.expr", "Column.over") || (call && ADDS_ROWS.has(call.name))) return undefined;
    if (!call && node.kind === "Call" && spark.kindOf(node) !== "DataType") return undefined;
    if ((node.kind === "Name" || node.kind === "Attribute") && spark.kindOf(node) === "Column") return undefined;
    for (const { value: argument, parameter } of call?.arguments ?? []) {
      const isName = call?.is("functions.col") || parameter?.takesColumnName;
      if (isName && spark.kindOf(argument) !== "Column") names.push(argument);
    }
  }
  return names;
}

/** `withColumns` reads every column as it was before, so no turn may read what an earlier one wrote. */
function withColumns({ spark, file }: RuleContext, simple: SimpleLoop): Fix | undefined {
  const { loop, key, value, condition } = simple;
  const read = columnsRead(spark, simple, value);
  const keyParts = descendants(key).flatMap((node) => (node.kind === "Name" ? [node.id] : []));
  const isOwn = (name: ast.Expression): boolean => name.kind === "Name" && keyParts.includes(name.id);
  const variables = descendants(loop.target).flatMap((node) => (node.kind === "Name" ? [node.id] : []));
  if (!read?.every(isOwn) || !variables.some((name) => keyParts.includes(name))) return undefined;
  if (readsOfFrame(simple, key).length > 0) return undefined;
  if (
    readsOfFrame(simple, condition).some(({ parent }) => parent?.kind !== "Attribute" || parent.name.text !== "columns")
  )
    return undefined;
  const listed = stringsOf(spark, loop.iterable)?.map((name) => name.toLowerCase());
  const isDistinct = listed
    ? new Set(listed).size === listed.length
    : file.text(loop.iterable) === `${file.text(simple.frame)}.columns`;
  // A variable of unknown kind could be a Column that reads another.
  const isInView = (node: ast.Node): boolean =>
    node.kind !== "Name" ||
    variables.includes(node.id) ||
    spark.kindOf(node) !== undefined ||
    spark.externalName(node) !== undefined;
  const safe =
    isDistinct &&
    file.text(key) === file.text(loop.target) &&
    readsOfFrame(simple, condition).length === 0 &&
    descendants(value).every(isInView);
  return { title: "Use one `withColumns`", safe, edits: [asOneCall(file, simple, "withColumns")] };
}

const GUIDE = { severity: "warning", options: { needsEvidence: false } } as const;

export default defineRule({
  id: "with-column-in-loop",
  presets: { recommended: "warning", palantir: GUIDE, foundry: GUIDE },
  options: {
    maxTurns: { default: 10, description: "A loop known to run at most this many times is left alone." },
    needsEvidence: {
      default: true,
      description: "Give only a notice for a loop over a list that the code picks or works out.",
    },
  },
  fix: "safe",
  calls: {
    "DataFrame.withColumn"(call, context) {
      const found = accumulationOf(context.spark, call);
      if (!found || (found.turns ?? Infinity) <= context.options.maxTurns) return;
      if (!isFirstIn(context.spark, found, call) || hasHeavierStep(context.spark, found)) return;
      const atMost = context.options.needsEvidence && !mayTouchManyColumns(context.spark, found) ? "notice" : undefined;
      if (stringOf(context.spark, call.value("colName")) !== undefined && found.steps.length === 1) {
        // One fixed column under a condition is a search for that column, and is set once.
        if (call.node.parent?.parent?.kind === "If") return;
        context.report({
          at: call,
          message:
            "Each turn adds a step to the plan and Spark analyses all of it again. Build this column's expression in the loop, then add it once.",
          atMost,
        });
        return;
      }
      const hasPlural = context.canUse("DataFrame.withColumns");
      const simple = hasPlural ? simpleLoop(context.file, found.loop, call) : undefined;
      context.report({
        at: call,
        message: `Each turn adds a step to the plan and Spark analyses all of it again, which gets slow with many columns. Build the columns first, then add them in one \`${hasPlural ? "withColumns" : "select"}\`.`,
        atMost,
        fix: simple && withColumns(context, simple),
      });
    },
  },
});
