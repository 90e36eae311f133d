import type { Fix, RuleContext } from "../../../src/engine/context.js";
import { replace } from "../../../src/engine/edits.js";
import { defineRule } from "../../../src/engine/rule.js";
import type * as ast from "../../../src/python/ast.js";
import { descendants, outerSpan } from "../../../src/python/walk.js";
import { words } from "../../../src/shared/collections.js";
import { plural } from "../../../src/shared/text.js";
import {
  isColumnCondition,
  isConnective,
  isOutermostConnective,
  operandsOf,
  clausesOf,
} from "../../../src/spark/conditions.js";
import { expressionKey } from "../../../src/spark/expression-keys.js";
import { frameCallAround } from "../../../src/spark/lineage.js";
import type { SparkModel } from "../../../src/spark/model.js";
import { isInTest } from "../../../src/spark/test-code.js";

type Context = RuleContext<{ minShared: number; filters: boolean }>;

const RANDOM = words("rand randn random uniform uuid shuffle");
/** Each condition is compared with this many earlier ones that share a part with it, to stay linear. */
const MAX_COMPARISONS = 20;

/** Whether it is sure to give the same answer twice. */
function isRepeatable(spark: SparkModel, condition: ast.Expression): boolean {
  return descendants(condition).every(
    (node) => node.kind !== "Call" || !RANDOM.has(spark.callOf(node)?.name ?? "rand"),
  );
}

function isNamed(node: ast.Expression): boolean {
  return clausesOf(node).every((clause) => clause.node.kind === "Name");
}

function removal(spark: SparkModel, repeat: ast.Expression): Fix | undefined {
  const { parent } = repeat;
  if (parent?.kind !== "BinOp") return undefined;
  const [left, right] = [outerSpan(parent.left), outerSpan(parent.right)];
  const span = parent.right === repeat ? { start: left.end, end: right.end } : { start: left.start, end: right.start };
  // Elsewhere the column may be named after its code.
  const safe =
    frameCallAround(spark, repeat)?.is("DataFrame.filter", "DataFrame.withColumn", "DataFrame.join") === true;
  return { title: "Remove the repeat", safe, edits: [replace(span, "")] };
}

function checkWithin(condition: ast.BinOp, context: Context): void {
  const { spark } = context;
  const operands = new Set(operandsOf(condition));
  const seen = new Map<string, ast.Expression>();
  for (const { node, negated } of clausesOf(condition)) {
    const key = `${negated} ${expressionKey(spark, node)}`;
    const earlier = seen.get(key);
    if (!earlier) seen.set(key, node);
    if (!earlier || !isRepeatable(spark, node)) continue;
    const at = { start: node.start, end: node.end };
    if (operands.has(node) && operands.has(earlier)) {
      const message = "This condition is already in the expression, so it adds nothing. Remove it, or correct it.";
      context.report({ at, subject: node, message, fix: removal(spark, node) });
    } else if (!isNamed(node)) {
      const message =
        "This condition appears twice in one expression. Give it a name, or regroup so that it appears once.";
      context.report({ at, subject: node, message });
    }
  }
}

function checkAcross(conditions: ast.BinOp[], context: Context): void {
  const { spark, file, options } = context;
  const holders = new Map<string, ast.BinOp[]>();
  for (const condition of conditions) {
    const parts = operandsOf(condition).filter((part) => !isNamed(part) && isRepeatable(spark, part));
    const shared = new Map<ast.BinOp, number>();
    for (const key of new Set(parts.map((part) => condition.operator.text + expressionKey(spark, part)))) {
      const earlier = holders.get(key) ?? [];
      for (const other of earlier) shared.set(other, (shared.get(other) ?? 0) + 1);
      if (earlier.length < MAX_COMPARISONS) holders.set(key, [...earlier, condition]);
    }
    const [original, count = 0] = [...shared].sort(([a, m], [b, n]) => n - m || a.start - b.start)[0] ?? [];
    if (!original || count < options.minShared) continue;
    context.report({
      at: condition,
      message: `This repeats ${plural(count, "condition")} of the expression on line ${file.lineOf(original)}. Give the shared part a name, and use it in both.`,
    });
  }
}

/** Filters on one condition. A test for null is no business rule, and `checkAcross` has the compound ones. */
function checkFilters(context: Context): void {
  const { spark, file } = context;
  const firsts = new Map<string, ast.Expression>();
  for (const node of file.nodesOf("Call")) {
    const call = spark.callOf(node);
    const condition = call?.is("DataFrame.filter") ? call.value("condition") : undefined;
    if (!condition || isConnective(condition) || isNamed(condition) || !isRepeatable(spark, condition)) continue;
    if (spark.callOf(condition)?.is("Column.isNull", "Column.isNotNull") || isInTest(file, node)) continue;
    const key = expressionKey(spark, condition);
    const first = firsts.get(key);
    if (!first) firsts.set(key, condition);
    else
      context.report({
        at: { start: condition.start, end: condition.end },
        subject: call?.receiver,
        message: `This repeats the filter on line ${file.lineOf(first)}. Move it into a function or a named condition, and use that in both.`,
      });
  }
}

export default defineRule({
  id: "repeated-condition",
  presets: { palantir: "warning", foundry: "warning", vnlife: { severity: "warning", options: { filters: true } } },
  fix: "safe",
  options: {
    minShared: { default: 2, description: "The fewest conditions that two expressions must share." },
    filters: { default: false, description: "Also flag a filter on one condition that is written twice." },
  },
  file(context) {
    const conditions = context.file
      .nodesOf("BinOp")
      .filter((node) => isOutermostConnective(node) && isColumnCondition(context.spark, clausesOf(node)));
    for (const condition of conditions) checkWithin(condition, context);
    checkAcross(conditions, context);
    if (context.options.filters) checkFilters(context);
  },
});
