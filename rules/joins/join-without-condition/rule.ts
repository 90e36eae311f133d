import { defineRule } from "../../../src/engine/rule.js";
import type * as ast from "../../../src/python/ast.js";
import { termOf } from "../../../src/spark/columns/expressions.js";
import { readsIn, type Term, termsIn } from "../../../src/spark/columns/term.js";
import { constantOf } from "../../../src/spark/constants.js";
import { joinTypeOf } from "../../../src/spark/joins.js";
import { consumersOf, lineageOf } from "../../../src/spark/lineage.js";
import type { SparkModel } from "../../../src/spark/model.js";
import { ADDS_ROWS, isGlobalAggregate, usesFunction } from "../../../src/spark/row-bounds.js";
import type { SparkCall } from "../../../src/spark/spark-call.js";
import { addsNoRows, isProjection } from "../../../src/spark/step-effects.js";

function mayMatchColumns(term: Term): boolean {
  const isEquality = term.is === "operation" && ["==", "=", "<=>", "eqNullSafe"].includes(term.name);
  return term.is === "opaque" || (isEquality && term.operands.every((operand) => readsIn(operand).length > 0));
}

/** Spark turns an equality filter above a product into the join's condition. */
function isFilteredByKey(spark: SparkModel, step: SparkCall, depth = 0): boolean {
  return consumersOf(spark, step.node).some((next) => {
    const condition = next.is("DataFrame.filter") ? next.value("condition") : undefined;
    if (condition && termsIn(termOf(spark, condition, "sql")).some(mayMatchColumns)) return true;
    return (
      depth < 5 &&
      (next.is("DataFrame.filter", "DataFrame.join") || isProjection(next)) &&
      isFilteredByKey(spark, next, depth + 1)
    );
  });
}

function isOneRow(spark: SparkModel, frame: ast.Expression | undefined): boolean {
  for (const step of frame ? lineageOf(spark, frame).steps : []) {
    if (usesFunction(spark, step, ADDS_ROWS)) return false;
    if (isGlobalAggregate(spark, step)) return true;
    if (step.is("DataFrame.limit")) return constantOf(spark, step.value("num")) === 1;
    if (!addsNoRows(step)) break;
  }
  return false;
}

export default defineRule({
  id: "join-without-condition",
  presets: { recommended: "warning", rocks: "warning" },
  calls: {
    "DataFrame.join"(call, context) {
      const { spark } = context;
      const [on, other] = [call.value("on"), call.value("other")];
      if (!other || call.hasUnpacking || (on && constantOf(spark, on) !== null)) return;
      if ((joinTypeOf(spark, call) ?? "cross") === "cross" || isFilteredByKey(spark, call)) return;
      if (isOneRow(spark, other) || isOneRow(spark, call.receiver)) return;
      context.report({
        at: call,
        message:
          "This join has no keys, so every row matches every row of the other frame. Pass `on=`, or write `crossJoin` if you mean that.",
      });
    },
  },
});
