import type { Fix, RuleContext } from "../../../src/engine/context.js";
import { insertBefore, operandText, replace, wrap } from "../../../src/engine/edits.js";
import type * as ast from "../../../src/python/ast.js";
import { conditionsOf, isBoolean, isNot } from "../../../src/python/truth.js";
import { callTaking, descendants, outerSpan } from "../../../src/python/walk.js";
import { isConnective } from "../../../src/spark/conditions.js";
import { producerOf } from "../../../src/spark/lineage.js";
import type { SparkModel } from "../../../src/spark/model.js";

function isCondition(spark: SparkModel, node: ast.Expression): boolean {
  const value = spark.resolve(node);
  const name = producerOf(spark, value)?.name ?? "";
  return value.kind === "Compare" || isConnective(value) || /^is|like$|contains$|swith$|^between$|^eqNull/.test(name);
}

export function operatorFix(
  { spark }: RuleContext,
  top: ast.Expression,
  symbols: Record<string, string>,
): Fix | undefined {
  const leaves = conditionsOf(top);
  if (!leaves.every((leaf) => spark.isSurely(leaf, "Column"))) return undefined;
  // Between two plain values, `a or b` more likely means `coalesce`.
  const taker = spark.callOf(callTaking(top));
  const isAsked = taker?.value("condition") === top || taker?.value("on") === top || isNot(top);
  if (!isAsked && !leaves.some((leaf) => isCondition(spark, leaf))) return undefined;
  const loose = leaves.filter((leaf) => !leaf.parentheses && (leaf.kind === "Compare" || leaf.kind === "BinOp"));
  const operators = descendants(top, isBoolean)
    .filter(isBoolean)
    .map((node) => {
      const end = node.kind === "BoolOp" ? node.operator.end : outerSpan(node.operand).start;
      return replace({ start: node.operator.start, end }, symbols[node.operator.text] ?? "");
    });
  return {
    title: "Use Column operators",
    safe: false,
    edits: [...operators, ...loose.flatMap((leaf) => wrap(leaf, "(", ")"))],
  };
}

export function chainFix({ file }: RuleContext, node: ast.Compare): Fix | undefined {
  if (node.operators.some(({ text }) => /^[a-z]/.test(text))) return undefined;
  const splits = node.operands
    .slice(1, -1)
    .map(outerSpan)
    .map((middle) => insertBefore(middle, `${file.text(middle)}) & (`));
  return { title: "Split the comparison", safe: false, edits: [...wrap(node, "(", ")"), ...splits] };
}

export function membershipFix(
  { file, spark }: RuleContext,
  node: ast.Compare,
  column: ast.Expression,
  values: ast.Expression,
): Fix {
  const sign = node.operators[0]?.text === "in" ? "" : "~";
  // `isin` takes a list or a set whole, but would read a tuple as one value.
  const star = spark.kindOf(values) === "list" || spark.kindOf(values) === "set" ? "" : "*";
  const text = file.text(outerSpan(values));
  const argumentList = values.kind === "Tuple" ? text : `(${star}${text})`;
  const edits = [replace(node, `${sign}${operandText(file, column)}.isin${argumentList}`)];
  return { title: "Use `isin`", safe: false, edits };
}
