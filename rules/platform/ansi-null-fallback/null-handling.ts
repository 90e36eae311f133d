/** Whether the code goes on to deal with a null in a column expression's result. */
import type * as ast from "../../../src/python/ast.js";
import { callTaking, descendants } from "../../../src/python/walk.js";
import { constantOf, stringOf, stringsOf } from "../../../src/spark/constants.js";
import { consumersOf, destinationsOf, nextCall } from "../../../src/spark/lineage.js";
import type { SparkModel } from "../../../src/spark/model.js";
import { columnMadeOf, columnSetBy, stepsAfter } from "../../../src/spark/new-columns.js";
import type { SparkCall } from "../../../src/spark/spark-call.js";

const MAX_STEPS = 10;

/** The call that tests for the null, replaces it or drops it. */
export function nullHandlerOf(model: SparkModel, column: ast.Expression): SparkCall | undefined {
  for (const use of destinationsOf(model, column)) {
    const handler = directHandler(model, use) ?? laterHandler(model, use);
    if (handler) return handler;
  }
  return undefined;
}

function directHandler(model: SparkModel, use: ast.Expression): SparkCall | undefined {
  const next = nextCall(model, use);
  if (next?.is("Column.isNull", "Column.isNotNull")) return next;
  const taker = model.callOf(callTaking(use));
  if (taker?.is("functions.isnull", "functions.isnotnull")) return taker;
  const fallsBack = taker?.is("functions.coalesce", "functions.nvl", "functions.ifnull");
  return fallsBack && taker?.node.args.at(-1) !== use ? taker : undefined;
}

/** The value becomes a named column, and one of the next steps handles that column's nulls. */
function laterHandler(model: SparkModel, use: ast.Expression): SparkCall | undefined {
  const made = columnMadeOf(model, use);
  if (!made) return undefined;
  const blanket = consumersOf(model, made.step.node).find((step) => handlesEveryColumn(model, step));
  const keepsColumn = (step: SparkCall): boolean =>
    step.is("DataFrame.withColumn", "DataFrame.filter", "DataFrame.drop", "DataFrame.cache") &&
    columnSetBy(model, step) !== made.name;
  const steps = stepsAfter(model, made.step, MAX_STEPS, keepsColumn);
  return blanket ?? steps.flatMap((step) => handlerIn(model, step, made.name) ?? [])[0];
}

/** `fillna(0)` or `dropna()`, which shows what is expected only as the very next step. */
function handlesEveryColumn(model: SparkModel, step: SparkCall): boolean {
  if (step.is("DataFrame.dropna", "DataFrameNaFunctions.drop")) return step.arguments.length === 0;
  const fills = step.is("DataFrame.fillna", "DataFrameNaFunctions.fill") && step.arguments.length === 1;
  return fills && typeof constantOf(model, step.value("value")) === "number";
}

function handlerIn(model: SparkModel, step: SparkCall, name: string): SparkCall | undefined {
  if (step.is("DataFrame.fillna", "DataFrame.dropna", "DataFrameNaFunctions.fill", "DataFrameNaFunctions.drop")) {
    const value = step.value("value");
    const keys = value?.kind === "Dict" ? value.entries.map(({ key }) => stringOf(model, key)) : [];
    return [...keys, ...(stringsOf(model, step.value("subset")) ?? [])].includes(name) ? step : undefined;
  }
  const sql = step.is("DataFrame.filter") ? stringOf(model, step.value("condition")) : undefined;
  if ([...(sql ?? "").matchAll(/(?<![\w.])(\w+)`?\s+is\s+(?:not\s+)?null\b/gi)].some(([, tested]) => tested === name))
    return step;
  for (const node of step.arguments.flatMap(({ value }) => descendants(value))) {
    const reference = referenceTo(model, node, name);
    const handler = reference && directHandler(model, reference);
    if (handler) return handler;
  }
  return undefined;
}

function referenceTo(model: SparkModel, node: ast.Node, name: string): ast.Expression | undefined {
  if (node.kind === "Attribute") return node.name.text === name ? node : undefined;
  if (node.kind !== "Str" || node.value !== name) return undefined;
  const { parent } = node;
  const isWrapped =
    parent?.kind === "Subscript" || (parent?.kind === "Call" && model.callOf(parent)?.is("functions.col"));
  return isWrapped ? parent : node;
}
