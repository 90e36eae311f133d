import type { RuleContext } from "../../../src/engine/context.js";
import { defineRule } from "../../../src/engine/rule.js";
import type * as ast from "../../../src/python/ast.js";
import { conditionsOf, isBoolean, isNot, isTruthTested, wholeBoolean } from "../../../src/python/truth.js";
import { callTaking } from "../../../src/python/walk.js";
import { isBareConnective } from "../../../src/spark/comparisons.js";
import { itemsOf } from "../../../src/spark/constants.js";
import type { SparkModel } from "../../../src/spark/model.js";
import { isProvenColumn } from "../../../src/spark/proven.js";
import { isContainer, itemOf, kindOfValue } from "../../../src/spark/values.js";
import { chainFix, membershipFix, operatorFix } from "./fixes.js";

const SYMBOLS: Record<string, string> = { and: "&", or: "|", not: "~" };

/** A comparison that has a finding of its own, here or under unparenthesized-comparison. */
function isFaultyComparison(node: ast.Expression): boolean {
  return node.kind === "Compare" && (node.operators.length > 1 || node.operands.some(isBareConnective));
}

/** One finding for a whole expression of `and`, `or` and `not`, or for the test of a statement. */
function checkTruth(top: ast.Expression | undefined, context: RuleContext): void {
  if (!top) return;
  const isColumn = (leaf: ast.Expression): boolean => isProvenColumn(context.spark, leaf);
  const column = conditionsOf(top).find((leaf) => isTruthTested(leaf) && !isFaultyComparison(leaf) && isColumn(leaf));
  if (!column) return;
  if (isTruthTested(top)) {
    const message =
      "Python cannot branch on a Column, which has a value for each row, so this raises. Use `when` or `filter` to test rows, or `is not None` to test the variable.";
    return context.report({ at: column, message });
  }
  let tester = column;
  while (tester.parent?.kind === "BoolOp" && tester.parent.right === tester) tester = tester.parent;
  if (tester.parent?.kind !== "BoolOp" && !isNot(tester.parent)) return;
  const { operator } = tester.parent;
  context.report({
    at: operator,
    subject: column,
    message: `\`${operator.text}\` asks a Column for one truth value, which raises. Use \`${SYMBOLS[operator.text] ?? ""}\`, with each comparison in parentheses.`,
    fix: operatorFix(context, top, SYMBOLS),
  });
}

/** Python can look for a Column among Columns by identity, but the answer is then of no use inside a query. */
function holdsValues(spark: SparkModel, test: ast.Compare, container: ast.Expression): boolean {
  const kind = spark.kindOf(container);
  if (kind === undefined) return spark.callOf(callTaking(wholeBoolean(test))) !== undefined;
  return isContainer(kind) && kindOfValue(itemOf(spark.valueOf(container))) !== "Column";
}

function checkComparison(node: ast.Compare, context: RuleContext): void {
  const { spark } = context;
  const [[left, right], [operator, second]] = [node.operands, node.operators];
  if (!left || !right || !operator || operator.text.startsWith("is") || node.operands.some(isBareConnective)) return;
  const isMembership = operator.text.endsWith("in");
  const subject = second || isMembership ? [right, left].find((operand) => isProvenColumn(spark, operand)) : undefined;
  if (!subject) return;
  const report = (at: ast.Span, message: string, fix?: ReturnType<typeof chainFix>): void =>
    context.report({ at, subject, message, fix: isTruthTested(wholeBoolean(node)) ? undefined : fix });
  if (second) {
    const message = "Python joins a chain of comparisons with `and`, which raises on a Column. Join them with `&`.";
    report(second, message, chainFix(context, node));
  } else if (subject === right) {
    report(operator, "`in` raises on a Column. Use `contains` for a string, or `array_contains` for an array.");
  } else if (holdsValues(spark, node, right)) {
    const message = "`in` asks a Column for one truth value, which raises. Use `isin` to test each row.";
    report(operator, message, membershipFix(context, node, left, right));
  }
}

function checkAnyOrAll({ callee, args }: ast.Call, context: RuleContext): void {
  const { spark } = context;
  const conditions = args[0];
  if (callee.kind !== "Name" || !conditions) return;
  const first = conditions.kind === "Comprehension" ? conditions.element : itemsOf(spark, conditions)?.[0];
  if (!first || !isProvenColumn(spark, first) || spark.externalName(callee) !== `builtins.${callee.id}`) return;
  context.report({
    at: callee,
    subject: first,
    message: `\`${callee.id}\` asks each Column for one truth value, which raises. Join them with \`functools.reduce(operator.${callee.id === "any" ? "or_" : "and_"}, ...)\`.`,
  });
}

function checkWhole(node: ast.BoolOp | ast.UnaryOp, context: RuleContext): void {
  if (isBoolean(node) && wholeBoolean(node) === node && !isTruthTested(node)) checkTruth(node, context);
}

export default defineRule({
  id: "python-boolean-on-column",
  presets: { recommended: "error" },
  isBug: true,
  fix: "unsafe",
  names: { Call: ["any", "all"] },
  nodes: {
    BoolOp: checkWhole,
    UnaryOp: checkWhole,
    Compare: checkComparison,
    Call: checkAnyOrAll,
    If: ({ test }, context) => checkTruth(test, context),
    IfExp: ({ test }, context) => checkTruth(test, context),
    While: ({ test }, context) => checkTruth(test, context),
    Assert: ({ values }, context) => checkTruth(values[0], context),
    Comprehension({ clauses }, context) {
      for (const condition of clauses.flatMap(({ conditions }) => conditions)) checkTruth(condition, context);
    },
  },
});
