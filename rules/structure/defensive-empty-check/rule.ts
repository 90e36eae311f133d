import type { RuleContext } from "../../../src/engine/context.js";
import { defineRule } from "../../../src/engine/rule.js";
import type * as ast from "../../../src/python/ast.js";
import { pathOf } from "../../../src/python/bindings.js";
import { failsLoudly, type Guard } from "../../../src/python/guards.js";
import { conditionsOf } from "../../../src/python/truth.js";
import { lastName } from "../../../src/python/walk.js";
import { words } from "../../../src/shared/collections.js";
import { constantOf } from "../../../src/spark/constants.js";
import { isSameVariable } from "../../../src/spark/frame-columns.js";
import { lineageOf, producerOf } from "../../../src/spark/lineage.js";
import type { SparkModel } from "../../../src/spark/model.js";
import { isInTest } from "../../../src/spark/test-code.js";

const REPORTING_CALLS = words("print show display debug info warn warning error critical");

interface Tested {
  test: ast.Expression;
  frame: ast.Expression | undefined;
}

export default defineRule({
  id: "defensive-empty-check",
  presets: { rocks: "error" },
  nodes: { If: check, IfExp: check },
});

function check(guard: Guard, context: RuleContext): void {
  const { file, spark } = context;
  const tests = conditionsOf(guard.test);
  const firstWith = (frameOf: (test: ast.Expression) => ast.Expression | undefined): Tested | undefined =>
    tests.map((test) => ({ test, frame: frameOf(test) })).find(({ frame }) => frame);
  const counted = firstWith((test) => frameTestedForRows(spark, test) ?? unknownTestedForBoth(spark, test, tests));
  const { test, frame } = counted ?? firstWith((test) => frameTestedForNone(spark, test, guard)) ?? {};
  if (!test || !frame || failsLoudly(guard) || guardsNoWork(guard) || isInTest(file, guard)) return;
  const isProven = counted && spark.isSurely(frame, "DataFrame") && !mayAskAboutData(spark, frame);
  context.report({
    at: { start: test.start, end: test.end },
    subject: frame,
    atMost: isProven ? undefined : "warning",
    message: counted
      ? "This check runs a job, and hides missing data by carrying on. Process the DataFrame whether or not it has rows."
      : "This check lets the job carry on without its data. Make the read fail instead, and use the DataFrame directly.",
  });
}

/**
 * The `x.count() > 0` of `x is not None and x.count() > 0`, where `x` comes from a library. The pair says enough:
 * a list's `count` takes an argument, and that of a pandas frame cannot be tested for truth.
 */
function unknownTestedForBoth(
  spark: SparkModel,
  test: ast.Expression,
  tests: ast.Expression[],
): ast.Expression | undefined {
  const call = test.kind === "Compare" ? comparedWithNothing(spark, test) : undefined;
  if (call?.kind !== "Call" || call.args.length + call.keywords.length > 0) return undefined;
  const { callee } = call;
  if (callee.kind !== "Attribute" || callee.name.text !== "count") return undefined;
  const isTestedForNone = tests.some((other) => {
    const [subject, value] = other.kind === "Compare" ? other.operands : [];
    return subject && value?.kind === "None" && isSameVariable(spark, subject, callee.object);
  });
  return isTestedForNone && spark.kindOf(callee.object) === undefined ? callee.object : undefined;
}

/** `count() > 0`, `isEmpty()`, `head(1)`, `len(take(1)) == 0`, `first() is None` and the like. */
function frameTestedForRows(spark: SparkModel, test: ast.Expression): ast.Expression | undefined {
  const condition = spark.resolve(test);
  let probe = condition.kind === "Compare" ? comparedWithNothing(spark, condition) : condition;
  if (probe?.kind === "Call" && spark.externalName(probe.callee) === "builtins.len") probe = probe.args[0];
  const call = producerOf(spark, probe);
  if (call?.is("RDD.isEmpty") && call.receiver?.kind === "Attribute")
    return spark.kindOf(call.receiver.object) === "DataFrame" ? call.receiver.object : undefined;
  // Rows that are kept in a variable were fetched to be used, and Python needs the check before it reads them.
  const fetchesRows =
    call?.is("DataFrame.head", "DataFrame.take", "DataFrame.first") && call.node.parent?.kind !== "Assign";
  return fetchesRows || call?.is("DataFrame.count", "DataFrame.isEmpty") ? call?.receiver : undefined;
}

/** Whether any rows match a filter or a query can be a real question, not a doubt about the input. */
function mayAskAboutData(spark: SparkModel, frame: ast.Expression): boolean {
  return lineageOf(spark, frame).steps.some((step) =>
    step.is("DataFrame.filter", "DataFrame.join", "DataFrame.subtract", "DataFrame.exceptAll", "SparkSession.sql"),
  );
}

/** It only prints or logs, or it is how a loop finds its end. */
function guardsNoWork(guard: Guard): boolean {
  if (guard.kind === "IfExp") return false;
  const reports = (statement: ast.Statement): boolean =>
    statement.kind === "ExprStatement" && REPORTING_CALLS.has(lastName(statement.value) ?? "");
  const statements = [...guard.body, ...guard.orElse];
  return guard.parent?.kind === "While" || statements.some(({ kind }) => kind === "Break") || statements.every(reports);
}

function comparedWithNothing(spark: SparkModel, { operands, operators }: ast.Compare): ast.Expression | undefined {
  const [left, right] = operands;
  if (operands.length !== 2) return undefined;
  if (constantOf(spark, left) === 0) return right;
  const bound = constantOf(spark, right);
  const isNothing = bound === 0 || bound === null || typeof bound === "boolean";
  return isNothing || (bound === 1 && /^(?:<|>=)$/.test(operators[0]?.text ?? "")) ? left : undefined;
}

function frameTestedForNone(spark: SparkModel, test: ast.Expression, guard: Guard): ast.Expression | undefined {
  const [frame, other] = test.kind === "Compare" ? test.operands : [test];
  if (!frame || (other && other.kind !== "None") || spark.kindOf(frame) !== "DataFrame") return undefined;
  const isOptional = spark.file.scopes
    .bindingsOf(frame)
    .some((binding) => binding.kind === "parameter" && binding.parameter.default);
  return isOptional || fillsIn(guard, pathOf(frame)) ? undefined : frame;
}

/** An accumulator or a lazy value is `None` at first, and is assigned on the branch that finds it so. */
function fillsIn(guard: Guard, path: string | undefined): boolean {
  const assigns = (node: ast.Node | undefined): boolean =>
    node?.kind === "Assign" && node.targets.some((target) => pathOf(target) === path);
  if (guard.kind === "IfExp") return assigns(guard.parent);
  const { test, body, orElse } = guard;
  const isNoneFirst =
    test.kind === "UnaryOp" || (test.kind === "Compare" && /^(?:is|==)$/.test(test.operators[0]?.text ?? ""));
  return (isNoneFirst ? body : orElse).some(assigns);
}
