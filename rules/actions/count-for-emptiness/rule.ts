import type { Fix, RuleContext } from "../../../src/engine/context.js";
import { replace } from "../../../src/engine/edits.js";
import { defineRule } from "../../../src/engine/rule.js";
import type * as ast from "../../../src/python/ast.js";
import { outerSpan } from "../../../src/python/walk.js";
import { isCachedFrame } from "../../../src/spark/caches.js";
import { callsOnVariable, destinationsOf } from "../../../src/spark/lineage.js";
import type { SparkModel } from "../../../src/spark/model.js";
import { originsOf } from "../../../src/spark/origins.js";
import { isBounded } from "../../../src/spark/row-bounds.js";
import { isInTest } from "../../../src/spark/test-code.js";
import { extentOf } from "../../../src/spark/whole-tables.js";

/** With the count on the left: whether each comparison asks "is it empty?" or the opposite. */
const ASKS_IF_EMPTY: Record<string, boolean> = {
  "== 0": true,
  "<= 0": true,
  "< 1": true,
  "!= 0": false,
  "> 0": false,
  ">= 1": false,
};
const MIRRORED: Record<string, string> = { "<": ">", ">": "<", "<=": ">=", ">=": "<=" };

export default defineRule({
  id: "count-for-emptiness",
  presets: { recommended: "warning" },
  fix: "safe",
  calls: {
    "DataFrame.count"(call, context) {
      const { spark } = context;
      const uses = destinationsOf(spark, call.node);
      if (!call.receiver || uses.length === 0 || !uses.every(emptinessTest) || spark.isStream(call.receiver)) return;
      if (isInTest(context.file, call.node) || isBounded(spark, call.receiver)) return;
      // Counting is also the usual way to fill a cache.
      if (isCachedFrame(spark, call.receiver) || uses.every(expectsNoRows)) return;
      // A frame that is fetched or counted anyway is small, or its count is wanted.
      if (
        callsOnVariable(spark, call.receiver).some(
          (other) =>
            other !== call &&
            other.is("DataFrame.collect", "DataFrame.toPandas", "DataFrame.count") &&
            !emptinessTest(other.node),
        )
      )
        return;
      const canFix = context.canUse("DataFrame.isEmpty");
      context.report({
        at: call,
        message: `\`count()\` reads every row only to learn whether there is one. \`${canFix ? "isEmpty()" : "head(1)"}\` stops at the first.`,
        atMost: isAsHandedIn(spark, call.receiver) ? "notice" : undefined,
        fix: canFix ? useIsEmpty(context, call.node, call.nameSpan) : undefined,
      });
    },
    "RDD.isEmpty"(call, context) {
      const { receiver } = call;
      if (receiver?.kind !== "Attribute" || context.spark.kindOf(receiver.object) !== "DataFrame") return;
      if (!context.canUse("DataFrame.isEmpty") || context.spark.isStream(receiver.object)) return;
      context.report({
        at: receiver.name,
        subject: receiver.object,
        atMost: "notice",
        message:
          "`.rdd` converts rows for Python only to learn whether there is one. Call `isEmpty()` on the frame itself.",
        fix: receiver.parentheses
          ? undefined
          : {
              title: "Remove `.rdd`",
              safe: true,
              edits: [replace({ start: receiver.name.start, end: call.nameSpan.start }, "")],
            },
      });
    },
  },
});

/** A parameter with no annotation, counted as it came and traced to no table: nothing shows that counting it takes any work. */
function isAsHandedIn(spark: SparkModel, frame: ast.Expression): boolean {
  const binding = spark.file.scopes.soleBindingOf(frame);
  if (binding?.kind !== "parameter" || binding.parameter.annotation) return false;
  return !originsOf(spark, frame)?.some(({ model, node }) => extentOf(model, node) === "whole");
}

/** The test that a count is used in, when all that it asks is whether the count is zero. */
function emptinessTest(count: ast.Expression): { test: ast.Expression; asksIfEmpty: boolean } | undefined {
  const { parent } = count;
  if (parent?.kind === "UnaryOp" && parent.operator.text === "not") return { test: parent, asksIfEmpty: true };
  if (parent?.kind !== "Compare") return isCondition(count) ? { test: count, asksIfEmpty: false } : undefined;
  const [left, right, third] = parent.operands;
  const [limit, operator = ""] = [left === count ? right : left, parent.operators[0]?.text];
  if (third || limit?.kind !== "Num") return undefined;
  const asksIfEmpty = ASKS_IF_EMPTY[`${left === count ? operator : (MIRRORED[operator] ?? operator)} ${limit.value}`];
  return asksIfEmpty === undefined ? undefined : { test: parent, asksIfEmpty };
}

/** In a check that fails on any row, every good run reads everything whichever call it uses. */
function expectsNoRows(count: ast.Expression): boolean {
  const found = emptinessTest(count);
  const statement = found?.test.parent;
  if (statement?.kind === "Assert") return found?.asksIfEmpty === true;
  return statement?.kind === "If" && (found?.asksIfEmpty ? statement.orElse : statement.body).at(-1)?.kind === "Raise";
}

function isCondition(node: ast.Expression): boolean {
  const { parent } = node;
  if (parent?.kind === "BoolOp") return isCondition(parent);
  return (parent?.kind === "If" || parent?.kind === "While" || parent?.kind === "IfExp") && parent.test === node;
}

function useIsEmpty({ file }: RuleContext, count: ast.Call, name: ast.Span): Fix | undefined {
  let found = emptinessTest(count);
  if (!found) return undefined;
  const outer = found.test.parent;
  if (outer?.kind === "UnaryOp" && outer.operator.text === "not")
    found = { test: outer, asksIfEmpty: !found.asksIfEmpty };
  // Parentheses that were dropped may be what lets the chain span lines.
  const whole = outerSpan(count);
  const spansLines = found.test.kind === "UnaryOp" && count.parent !== found.test && file.text(count).includes("\n");
  if (spansLines) return undefined;
  const test = found.test === count ? whole : found.test;
  const gap = /\w/.test(file.code.charAt(test.start - 1)) ? " " : "";
  return {
    title: "Use `isEmpty()`",
    safe: true,
    edits: [
      replace({ start: test.start, end: whole.start }, gap + (found.asksIfEmpty ? "" : "not ")),
      replace(name, "isEmpty"),
      replace({ start: whole.end, end: test.end }, ""),
    ],
  };
}
