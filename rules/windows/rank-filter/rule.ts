import type { RuleContext } from "../../../src/engine/context.js";
import { functionSpelling, replace } from "../../../src/engine/edits.js";
import { defineRule } from "../../../src/engine/rule.js";
import type * as ast from "../../../src/python/ast.js";
import { descendants } from "../../../src/python/walk.js";
import { words } from "../../../src/shared/collections.js";
import { termOf } from "../../../src/spark/columns/expressions.js";
import { constantOf, stringOf } from "../../../src/spark/constants.js";
import { consumersOf, destinationsOf } from "../../../src/spark/lineage.js";
import type { SparkModel } from "../../../src/spark/model.js";
import { columnMadeOf, columnSetBy, stepsAfter } from "../../../src/spark/new-columns.js";
import type { SparkCall } from "../../../src/spark/spark-call.js";

const KEEPS_COLUMN = words("filter select drop withColumn withColumnRenamed alias cache persist orderBy join");
const MAX_STEPS = 30;

/** What `x == 1`, `1 == x`, `x <= 1` or `x < 2` compares. */
function comparedWithOne(spark: SparkModel, node: ast.Node | undefined): ast.Expression | undefined {
  if (node?.kind !== "Compare" || node.operators.length !== 1) return undefined;
  const [[left, right], operator] = [node.operands, node.operators[0]?.text];
  if (operator === "==" && constantOf(spark, left) === 1) return right;
  const bound = operator === "<" ? 2 : operator === "==" || operator === "<=" ? 1 : NaN;
  return constantOf(spark, right) === bound ? left : undefined;
}

function keepsFirst(spark: SparkModel, condition: ast.Expression, name: string): boolean {
  const sql = stringOf(spark, condition);
  const inSql = [...(sql ?? "").matchAll(/(\w+)`?\s*(?:(?:==?|<=)\s*1|<\s*2)(?![\w.])/g)];
  if (sql !== undefined) return inSql.some(([, column]) => column?.toLowerCase() === name);
  return descendants(spark.resolve(condition)).some((node) => {
    const compared = comparedWithOne(spark, node);
    const term = compared && termOf(spark, compared, "value");
    return term?.is === "read" && term.parts.at(-1)?.toLowerCase() === name;
  });
}

/** Whether this use of a rank makes it a column, and a later filter keeps that column's 1s. */
function isFilteredLater(spark: SparkModel, use: ast.Expression): boolean {
  const made = columnMadeOf(spark, use);
  if (!made) return false;
  const name = made.name.toLowerCase();
  const keepsColumn = (step: SparkCall): boolean =>
    KEEPS_COLUMN.has(step.name) && columnSetBy(spark, step)?.toLowerCase() !== name;
  return stepsAfter(spark, made.step, MAX_STEPS, keepsColumn).some((step) => {
    const condition = step.is("DataFrame.filter") ? step.value("condition") : undefined;
    return condition !== undefined && keepsFirst(spark, condition, name);
  });
}

function check(rank: SparkCall, context: RuleContext): void {
  const { spark } = context;
  const uses = consumersOf(spark, rank.node).flatMap((over) =>
    over.is("Column.over") ? destinationsOf(spark, over.node) : [],
  );
  if (!uses.some((use) => comparedWithOne(spark, use.parent) === use || isFilteredLater(spark, use))) return;
  const { callee } = rank.node;
  const spelling = callee.kind === "Attribute" ? "row_number" : functionSpelling(spark, "row_number", rank.node);
  context.report({
    at: rank,
    message: `\`${rank.name}\` gives 1 to every row that ties for first, so keeping rank 1 can keep several rows for a key. For exactly one, use \`row_number\` with a tie-breaker in the ordering.`,
    fix: spelling ? { title: "Use `row_number`", safe: false, edits: [replace(rank.nameSpan, spelling)] } : undefined,
  });
}

export default defineRule({
  id: "rank-filter",
  presets: { recommended: "warning", "feature-store": "error" },
  fix: "unsafe",
  calls: { "functions.rank": check, "functions.dense_rank": check },
});
