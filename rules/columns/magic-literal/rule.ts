import type { RuleContext } from "../../../src/engine/context.js";
import { defineRule } from "../../../src/engine/rule.js";
import type * as ast from "../../../src/python/ast.js";
import { termOf } from "../../../src/spark/columns/expressions.js";
import { namedColumnsOf } from "../../../src/spark/columns/named-columns.js";
import { clausesOf } from "../../../src/spark/conditions.js";
import { constantOf, stringOf } from "../../../src/spark/constants.js";
import { frameCallAround } from "../../../src/spark/lineage.js";
import type { SparkModel } from "../../../src/spark/model.js";
import type { SparkCall } from "../../../src/spark/spark-call.js";
import { isInTest } from "../../../src/spark/test-code.js";

type Context = RuleContext<{ allow: string[]; codes: boolean }>;

/** The number or string written here, bare or inside `lit`, `cast` or `alias`. */
function literalIn(spark: SparkModel, node: ast.Expression | undefined): ast.Expression | undefined {
  const call = spark.callOf(node);
  if (call?.is("Column.cast", "Column.alias")) return literalIn(spark, call.receiver);
  const value = call?.is("functions.lit") ? call.value("col") : node;
  const isNegative = value?.kind === "UnaryOp" && value.operand.kind === "Num";
  return value?.kind === "Num" || value?.kind === "Str" || isNegative ? value : undefined;
}

function valuesTested(spark: SparkModel, condition: ast.Expression | undefined): ast.Expression[] {
  return (condition ? clausesOf(condition) : []).flatMap(({ node }) => {
    if (node.kind === "Compare") return node.operands;
    const test = spark.callOf(node);
    return test?.is("Column.isin", "Column.between", "Column.eqNullSafe") ? test.items : [];
  });
}

/** The 0 of `status == 0`. In a column that this file computes, such as a row number, it is a plain number. */
function isCode(spark: SparkModel, literal: ast.Expression): boolean {
  const { parent } = literal;
  if (literal.kind === "Str" || parent?.kind !== "Compare") return false;
  if (!parent.operators.every(({ text }) => text === "==" || text === "!=")) return false;
  const other = parent.operands.find((operand) => operand !== literal);
  const column = other && termOf(spark, other);
  if (column?.is !== "read") return false;
  const name = column.parts.at(-1);
  return name !== "count" && !namedColumnsOf(spark).some((named) => named.name === name && named.value);
}

function report(context: Context, call: SparkCall, values: (ast.Expression | undefined)[], role: string): void {
  const { spark, file, options } = context;
  const literals = values
    .flatMap((value) => literalIn(spark, value) ?? [])
    .filter(
      (literal) =>
        !options.allow.includes(String(constantOf(spark, literal))) || (options.codes && isCode(spark, literal)),
    );
  // The items of one `isin` want one name between them.
  const firsts = literals.filter(
    (literal, i) => literal.parent?.kind === "Compare" || literal.parent !== literals[i - 1]?.parent,
  );
  if (firsts.length === 0 || isInTest(file, call.node)) return;
  for (const literal of firsts) {
    const message = `This literal is ${role}, and nothing says what it stands for. Give it a name.`;
    context.report({ at: literal, subject: call.node, message });
  }
}

function checkBranch(call: SparkCall, context: Context): void {
  report(context, call, valuesTested(context.spark, call.value("condition")), "part of a condition");
  report(context, call, [call.value("value")], "a column's new value");
}

/** `placeholder-literal` asks for a null there, which is better advice than a name. */
function isReportedAsPlaceholder({ spark, settings }: Context, lit: SparkCall): boolean {
  const placeholders = settings.rules.find(({ rule }) => rule.id === "placeholder-literal")?.options.placeholders;
  const text = stringOf(spark, lit.value("col"))?.trim().toLowerCase();
  return Array.isArray(placeholders) && placeholders.some((placeholder) => placeholder.toLowerCase() === text);
}

export default defineRule({
  id: "magic-literal",
  presets: { palantir: "warning", foundry: "warning", vnlife: { severity: "error", options: { codes: true } } },
  options: {
    allow: { default: ["0", "1", "-1", ""], description: "Values that need no name, written as strings." },
    codes: { default: false, description: "Flag even an allowed number when an input column is tested for being it." },
  },
  calls: {
    "DataFrame.filter": checkBranch,
    "functions.when": checkBranch,
    "Column.when": checkBranch,
    "Column.otherwise": checkBranch,
    "functions.lit"(call, context) {
      const { spark } = context;
      const step = frameCallAround(spark, call.node);
      if (!step?.is("DataFrame.withColumn", "DataFrame.withColumns", "DataFrame.select")) return;
      const columns = step.items
        .concat(step.value("col") ?? [])
        .flatMap((item) => (item.kind === "Dict" ? item.entries.map(({ value }) => value) : [item]));
      const own = columns.find((column) => column.start === call.node.start);
      if (!isReportedAsPlaceholder(context, call)) report(context, call, [own], "a column's new value");
    },
  },
});
