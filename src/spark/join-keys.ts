/** The columns that a join matches on, and those that a frame is grouped by. Names are in lower case. */
import type * as ast from "../python/ast.js";
import { termOf, termsOf } from "./columns/expressions.js";
import { nameOfTerm, type Term } from "./columns/term.js";
import { stringsOf } from "./constants.js";
import type { SparkModel } from "./model.js";
import type { SparkCall } from "./spark-call.js";

/** `undefined` unless the condition is a list of names, or only equates columns of the same name. */
export function joinKeysOf(model: SparkModel, join: SparkCall): string[] | undefined {
  const on = join.value("on");
  const names = on && (stringsOf(model, on) ?? equatedNames(termOf(model, on)));
  return names?.map((name) => name.toLowerCase());
}

function equatedNames(term: Term): string[] | undefined {
  if (term.is !== "operation") return undefined;
  if (term.name === "&") {
    const parts = term.operands.map(equatedNames);
    return parts.every((part) => part !== undefined) ? parts.flat() : undefined;
  }
  const [left, right] = term.operands.map((operand) => (operand.is === "read" ? operand.parts.at(-1) : undefined));
  return term.name === "==" && left !== undefined && left === right ? [left] : undefined;
}

/** The names of the columns in a `select`, a `groupBy` or a subset; `undefined` unless all are known. */
export function namesOf(model: SparkModel, items: ast.Expression[]): string[] | undefined {
  const names = termsOf(model, items).map((term) => nameOfTerm(term)?.toLowerCase());
  return names.every((name) => name !== undefined) ? names : undefined;
}
