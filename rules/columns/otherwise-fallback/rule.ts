import { removeStep } from "../../../src/engine/edits.js";
import { defineRule } from "../../../src/engine/rule.js";
import type * as ast from "../../../src/python/ast.js";
import { termOf } from "../../../src/spark/columns/expressions.js";
import { clausesOf } from "../../../src/spark/conditions.js";
import { expressionKey } from "../../../src/spark/expression-keys.js";
import { lineageOf } from "../../../src/spark/lineage.js";
import type { SparkModel } from "../../../src/spark/model.js";

function isFixedValue(spark: SparkModel, node: ast.Expression | undefined): boolean {
  const term = node && termOf(spark, node, "value");
  return term?.is === "literal" && !term.isNull;
}

/** The `key` of `key == value` or `key.isin(values)`. */
function keyTested(spark: SparkModel, test: ast.Expression): ast.Expression | undefined {
  const call = spark.callOf(test);
  if (call?.is("Column.isin")) return call.receiver;
  if (test.kind !== "Compare" || test.operators.length > 1 || test.operators[0]?.text !== "==") return undefined;
  const [left, right] = test.operands;
  return isFixedValue(spark, right) ? left : isFixedValue(spark, left) ? right : undefined;
}

export default defineRule({
  id: "otherwise-fallback",
  presets: { palantir: "warning", foundry: "warning" },
  fix: "unsafe",
  options: { minBranches: { default: 2, description: "The fewest `when` branches that make a mapping." } },
  calls: {
    "Column.otherwise"(call, context) {
      const { spark, options } = context;
      if (!call.receiver || !isFixedValue(spark, call.value("value"))) return;
      const conditions = lineageOf(spark, call.receiver).steps.flatMap((step) =>
        step.is("functions.when", "Column.when") ? (step.value("condition") ?? []) : [],
      );
      const keys = conditions
        .flatMap((condition) => clausesOf(spark.resolve(condition)))
        .map(({ node, negated }) => (negated ? undefined : keyTested(spark, node)))
        .map((key) => key && expressionKey(spark, key));
      if (conditions.length < options.minBranches || !keys[0] || keys.some((key) => key !== keys[0])) return;
      context.report({
        at: call,
        message:
          "Every key that this mapping does not list, null included, gets this one value, so a new or misspelt key goes unnoticed. List the keys that should have it, and leave the rest null.",
        fix: {
          title: "Leave unknown keys null",
          safe: false,
          edits: [removeStep(call.node)],
        },
      });
    },
  },
});
