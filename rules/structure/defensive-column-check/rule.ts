import type { RuleContext } from "../../../src/engine/context.js";
import { defineRule } from "../../../src/engine/rule.js";
import type * as ast from "../../../src/python/ast.js";
import { failsLoudly, type Guard } from "../../../src/python/guards.js";
import { conditionsOf } from "../../../src/python/truth.js";
import { stringsOf } from "../../../src/spark/constants.js";
import type { SparkModel } from "../../../src/spark/model.js";
import { isInTest } from "../../../src/spark/test-code.js";

export default defineRule({
  id: "defensive-column-check",
  presets: { rocks: "error" },
  nodes: {
    If: checkGuard,
    IfExp: checkGuard,
    Comprehension({ clauses }, context) {
      for (const { iterable, conditions } of clauses) {
        // With `not in`, it lists what is missing, usually to raise about it.
        const kept = conditions.filter((test) => test.kind === "Compare" && test.operators[0]?.text === "in");
        if (kept.length > 0 && stringsOf(context.spark, iterable)) for (const test of kept) check(test, context);
      }
    },
  },
});

function checkGuard(guard: Guard, context: RuleContext): void {
  const tests = conditionsOf(guard.test).filter((test) => searchedFrame(context.spark, test));
  if (tests[0] && !failsLoudly(guard)) check(tests[0], context);
}

function check(test: ast.Expression, context: RuleContext): void {
  const { file, spark } = context;
  const frame = searchedFrame(spark, test);
  if (!frame || test.kind !== "Compare" || isInTest(file, test)) return;
  // A name worked out at run time may be part of a helper that handles any schema.
  const isProven = spark.isSurely(frame, "DataFrame") && stringsOf(spark, test.operands[0]) !== undefined;
  context.report({
    at: test,
    subject: frame,
    atMost: isProven ? undefined : "warning",
    message:
      "This check lets the job carry on when the column is missing. Use the column, and let Spark fail without it.",
  });
}

/** For `name in frame.columns`, however the list of names is spelled: the frame. */
function searchedFrame(spark: SparkModel, test: ast.Expression): ast.Expression | undefined {
  if (test.kind !== "Compare" || test.operators.length !== 1 || !test.operators[0]?.text.endsWith("in"))
    return undefined;
  let names = test.operands[1] && spark.resolve(test.operands[1]);
  if (names?.kind === "Call") {
    const isCopy = /^builtins\.(?:set|list|tuple|frozenset)$/.test(spark.externalName(names.callee) ?? "");
    names = isCopy ? names.args[0] : names.callee;
  }
  if (names?.kind !== "Attribute") return undefined;
  const { object, name } = names;
  const isSchemaNames =
    (name.text === "names" || name.text === "fieldNames") &&
    object.kind === "Attribute" &&
    object.name.text === "schema";
  const frame = isSchemaNames ? object.object : name.text === "columns" ? object : undefined;
  return spark.kindOf(frame) === "DataFrame" ? frame : undefined;
}
