import { defineRule } from "../../../src/engine/rule.js";
import type * as ast from "../../../src/python/ast.js";
import { words } from "../../../src/shared/collections.js";
import { itemsOf } from "../../../src/spark/constants.js";
import type { SparkModel } from "../../../src/spark/model.js";
import { isBounded } from "../../../src/spark/row-bounds.js";
import { hasHint } from "../../../src/spark/small-frames.js";
import { isInTest } from "../../../src/spark/test-code.js";

const INEXACT_TESTS = words(
  "between contains startswith endswith like ilike rlike array_contains arrays_overlap isNull isNotNull",
);

export default defineRule({
  id: "non-equi-join",
  presets: { recommended: "notice" },
  calls: {
    "DataFrame.join"(call, context) {
      const { spark } = context;
      const on = call.value("on");
      const conditions = on ? (itemsOf(spark, on) ?? [on]) : [];
      if (!on || conditions.length === 0 || !conditions.every((it) => lacksKey(spark, it, 0))) return;
      const isSmallOrHinted = (side: ast.Expression | undefined): boolean =>
        !side || isBounded(spark, side) || hasHint(spark, side);
      if ([call.receiver, call.value("other")].some(isSmallOrHinted) || isInTest(context.file, on)) return;
      context.report({
        at: call,
        message:
          "No equality holds for every match of this join, so Spark compares each row with every row of the other side. Add an equality key, or broadcast the small side.",
      });
    },
  },
});

/** Whether a condition surely gives Spark no key to hash or sort on. */
function lacksKey(spark: SparkModel, node: ast.Expression, depth: number): boolean {
  const condition = spark.resolve(node);
  if (depth > 8) return false;
  if (condition.kind === "Compare") return condition.operators.length === 1 && condition.operators[0]?.text !== "==";
  if (condition.kind !== "BinOp") return INEXACT_TESTS.has(spark.callOf(condition)?.name ?? "");
  const sides = [condition.left, condition.right];
  if (condition.operator.text === "&") return sides.every((side) => lacksKey(spark, side, depth + 1));
  // Spark can pull a shared equality out of `(a & b) | (a & c)`, and turns the null-safe idiom into a key.
  return (
    condition.operator.text === "|" &&
    sides.every(
      (side) =>
        spark.resolve(side).kind === "Compare" ||
        (!isConjunction(spark.resolve(side)) && lacksKey(spark, side, depth + 1)),
    )
  );
}

function isConjunction(node: ast.Expression): boolean {
  return node.kind === "BinOp" && node.operator.text === "&";
}
