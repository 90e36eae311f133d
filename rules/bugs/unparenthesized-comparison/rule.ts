import type { RuleContext } from "../../../src/engine/context.js";
import { type Edit, wrap } from "../../../src/engine/edits.js";
import { defineRule } from "../../../src/engine/rule.js";
import type * as ast from "../../../src/python/ast.js";
import { outerSpan } from "../../../src/python/walk.js";
import { intendedConditions, isBareConnective } from "../../../src/spark/comparisons.js";
import { constantOf } from "../../../src/spark/constants.js";
import { isProvenColumn } from "../../../src/spark/proven.js";

function parenthesize([first, last]: ast.Expression[]): Edit[] {
  if (!first || !last) return [];
  // `~a == 1` was meant as `~(a == 1)`.
  const start = first.kind === "UnaryOp" && first.operator.text === "~" && !first.parentheses ? first.operand : first;
  return wrap({ start: outerSpan(start).start, end: outerSpan(last).end }, "(", ")");
}

/** `~status == "paid"` negates the column first. Only a boolean can be negated, and this one is compared with data. */
function checkNegation(node: ast.Compare, context: RuleContext): void {
  const [left, right, third] = node.operands;
  if (left?.kind !== "UnaryOp" || left.operator.text !== "~" || left.parentheses || third) return;
  const value = constantOf(context.spark, right);
  const isData = (typeof value === "string" || typeof value === "number") && !/^(?:true|false|0|1)$/i.test(`${value}`);
  if (!isData || !isProvenColumn(context.spark, left.operand)) return;
  context.report({
    at: left.operator,
    subject: left.operand,
    message: "`~` negates the column before it is compared, which raises. Put the comparison in parentheses.",
    fix: { title: "Add parentheses", safe: false, edits: parenthesize(node.operands) },
  });
}

function check(node: ast.Compare, context: RuleContext): void {
  const { spark } = context;
  const grouped = node.operands.filter(isBareConnective);
  if (grouped.length === 0) return checkNegation(node, context);
  const conditions = intendedConditions(node);
  const isColumn = (operand: ast.Expression): boolean => isProvenColumn(spark, operand);
  const isChain = node.operators.length > 1;
  // `F.col("flags") == READ | WRITE` joins two Python integers, as meant.
  const first = grouped.find(isColumn) ?? (isChain && conditions.flat().some(isColumn) ? grouped[0] : undefined);
  if (!first) return;
  const comparisons = conditions.filter(({ length }) => length > 1);
  const constants = comparisons.flat().map((operand) => constantOf(spark, operand));
  const operator = node.operators[0]?.text ?? "";
  if (!isChain && constants.includes(operator === "==")) return;
  const isSure =
    isChain || /[<>]/.test(operator) || constants.some((value) => value !== undefined && typeof value !== "boolean");
  const isMask = comparisons.some((operands) => !operands.some((operand) => spark.kindOf(operand) !== "int"));
  const symbol = first.operator.text;
  context.report({
    at: first.operator,
    subject: conditions.flat().find(isColumn),
    atMost: isSure ? undefined : "warning",
    message: isMask
      ? `On a Column, \`${symbol}\` joins conditions and does not work on bits. Use \`bitwise${symbol === "&" ? "AND" : "OR"}\`, or compare the column with each value in parentheses.`
      : `\`${symbol}\` binds tighter than \`${operator}\`, so Python applies it before comparing. Put each comparison in parentheses.`,
    fix:
      isMask || comparisons.some(({ length }) => length > 2)
        ? undefined
        : { title: "Add parentheses", safe: false, edits: comparisons.flatMap(parenthesize) },
  });
}

export default defineRule({
  id: "unparenthesized-comparison",
  presets: { recommended: "error" },
  isBug: true,
  fix: "unsafe",
  nodes: { Compare: check },
});
