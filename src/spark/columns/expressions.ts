/** What a column expression is called, and which columns it reads. */
import type * as ast from "../../python/ast.js";
import { memoize, words } from "../../shared/collections.js";
import { parseParameter } from "../api.js";
import { constantOf, itemsOf, stringOf, stringsOf } from "../constants.js";
import type { SparkModel } from "../model.js";
import type { Argument, SparkCall } from "../spark-call.js";
import { isBuiltin, isContainer } from "../values.js";
import { windowParts } from "../windows.js";
import { nameParts } from "./names.js";
import { sqlTerm } from "./sql.js";
import { LITERAL, nameOfTerm, NULL, operation, type Read, type Term, termsIn } from "./term.js";

/** What a plain string means in a place: a name in `select`, SQL in `filter`, a value beside `==`. */
export type StringMeaning = "name" | "sql" | "value";

/** The name that an item of a `select` or `agg` gives its column. `undefined` if unknown or made up by Spark. */
export function outputName(
  model: SparkModel,
  node: ast.Expression,
  strings: StringMeaning = "name",
): string | undefined {
  return nameOfTerm(termOf(model, node, strings));
}

/** The columns that an expression reads, through variables. Unless `isComplete`, it may read others too. */
export function columnsRead(
  model: SparkModel,
  node: ast.Expression,
  strings: StringMeaning = "name",
): { reads: Read[]; isComplete: boolean } {
  const terms = termsIn(termOf(model, node, strings));
  return {
    reads: terms.filter((term) => term.is === "read"),
    isComplete: terms.every((term) => term.is !== "opaque" && term.is !== "star"),
  };
}

const MAX_DEPTH = 100;
const known = memoize((_: SparkModel) => new Map<ast.Expression, Term>());

export function termOf(model: SparkModel, node: ast.Expression, strings: StringMeaning = "name", depth = 0): Term {
  const constant = constantOf(model, node);
  if (typeof constant === "string") return stringTerm(constant, node, strings);
  if (constant === null) return NULL;
  // Where a name could stand, a number is a position.
  if (constant !== undefined && strings === "value") return LITERAL;
  const kind = model.kindOf(node);
  if (isBuiltin(kind) && kind !== "bool") {
    return strings === "value" && !isContainer(kind) ? LITERAL : { is: "opaque", node };
  }
  if (depth > MAX_DEPTH) return { is: "opaque" };
  const terms = known(model);
  const resolved = model.resolve(node);
  const term = terms.get(resolved) ?? lower(model, resolved, depth + 1) ?? { is: "opaque", node: resolved };
  terms.set(resolved, term);
  return term;
}

/** The items of `select(a, b)`, `select([a, b])` or `select(*names)`. A list that is not in view is one opaque item. */
export function termsOf(
  model: SparkModel,
  nodes: readonly ast.Expression[],
  strings: StringMeaning = "name",
  depth = 0,
): Term[] {
  const terms: Term[] = [];
  for (let i = 0; i < nodes.length; i++) {
    const node = nodes[i] as ast.Expression;
    if (depth > MAX_DEPTH) terms.push({ is: "opaque" });
    else if (node.kind === "Str") terms.push(stringTerm(node.value, node, strings));
    else if (node.kind === "Call" && model.kindOf(node) !== "set") terms.push(termOf(model, node, strings, depth));
    else for (const term of spreadTerms(model, node, strings, depth)) terms.push(term);
  }
  return terms;
}

/** For an item that may be a list of several. */
function spreadTerms(model: SparkModel, node: ast.Expression, strings: StringMeaning, depth: number): Term[] {
  const list = node.kind === "Starred" ? node.value : node;
  const isList = list.kind === "List" || list.kind === "Tuple";
  const items = isList ? list.items : itemsOf(model, list);
  // A set has no order.
  if (model.kindOf(list) === "set" && strings !== "value") return [{ is: "opaque", node: list }];
  if (items && (isList || !stringsOf(model, list))) return termsOf(model, items, strings, depth + 10);
  const texts = Array.isArray(constantOf(model, list)) ? stringsOf(model, list) : undefined;
  if (texts) return texts.map((text) => stringTerm(text, list, strings));
  return [node.kind === "Starred" ? { is: "opaque", node: list } : termOf(model, node, strings, depth)];
}

function stringTerm(text: string, node: ast.Expression, strings: StringMeaning, frame?: ast.Expression): Term {
  if (strings !== "name") return strings === "sql" ? sqlTerm(text, node) : LITERAL;
  if (text === "*") return { is: "star", parts: [], frame };
  const isStar = text.endsWith(".*");
  const parts = nameParts(isStar ? text.slice(0, -2) : text);
  if (!parts) return { is: "opaque" };
  return isStar ? { is: "star", parts, frame } : { is: "read", parts, node, frame };
}

function lower(model: SparkModel, node: ast.Expression, depth: number): Term | undefined {
  const operator = (name: string, ...operands: ast.Expression[]): Term | undefined => {
    const terms = operands.map((operand) => termOf(model, operand, "value", depth));
    return terms.some(({ is }) => is !== "literal" && is !== "opaque") ? operation(name, ...terms) : undefined;
  };
  switch (node.kind) {
    case "BinOp":
      return operator(node.operator.text, node.left, node.right);
    case "UnaryOp":
      return node.operator.text === "not" ? undefined : operator(node.operator.text, node.operand);
    case "Compare": {
      const [symbol, another] = node.operators;
      return symbol && !another && /^[=!<>]/.test(symbol.text) ? operator(symbol.text, ...node.operands) : undefined;
    }
    case "Attribute":
    case "Subscript": {
      if (model.kindOf(node) !== "Column") return undefined;
      if (model.kindOf(node.object) === "Column")
        return operator("getItem", node.object, ...(node.kind === "Subscript" ? [node.index] : []));
      if (model.kindOf(node.object) !== "DataFrame") return undefined;
      const text = node.kind === "Attribute" ? node.name.text : stringOf(model, node.index);
      return text === undefined ? undefined : stringTerm(text, node, "name", node.object);
    }
    case "Call": {
      const call = model.callOf(node);
      if (call?.owner === "functions") return lowerFunction(model, call, depth);
      if (call?.owner === "Column") return lowerMethod(model, call, depth);
      const isUdf = model.kindOf(node.callee) === "UDF" && node.keywords.length === 0;
      return isUdf ? operation("udf", ...termsOf(model, node.args, "name", depth)) : undefined;
    }
    default:
      return undefined;
  }
}

/** After the first parameter, PySpark's annotations promise a name in places where a string is really a value. */
const NAMES_THROUGHOUT = words(`
  array_except array_intersect array_union arrays_overlap corr count_distinct countDistinct covar_pop covar_samp
  date_diff date_trunc datediff ifnull levenshtein map_from_arrays max_by min_by months_between nanvl nullif nvl nvl2
`);

function lowerFunction(model: SparkModel, call: SparkCall, depth: number): Term | undefined {
  const first = call.arguments[0]?.value;
  if (call.is("functions.col", "functions.expr")) {
    const text = stringOf(model, first);
    return first && text !== undefined ? stringTerm(text, first, call.name === "col" ? "name" : "sql") : undefined;
  }
  if (call.is("functions.lit")) {
    if (!first) return undefined;
    return model.kindOf(first) === "Column" || constantOf(model, first) === null
      ? termOf(model, first, "value", depth)
      : LITERAL;
  }
  if (call.entry?.returns !== "Column") return undefined;
  const operands = ({ value, parameter }: Argument): Term[] => {
    // After `*items` it is unknown which parameter an argument is for.
    if (!parameter) return [{ is: "opaque" }];
    if (!parameter.takesColumnName) return termsOf(model, [value], "value", depth);
    const isFirst = parseParameter(call.entry?.params?.[0] ?? "").name === parameter.name;
    const isName = isFirst || parameter.stars === "*" || NAMES_THROUGHOUT.has(call.name);
    if (typeof constantOf(model, value) === "number") return [LITERAL];
    return isName || stringOf(model, value) === undefined ? termsOf(model, [value], "name", depth) : [{ is: "opaque" }];
  };
  return { is: "operation", name: call.name, operands: call.arguments.flatMap(operands) };
}

function lowerMethod(model: SparkModel, call: SparkCall, depth: number): Term | undefined {
  // `outer()` reads a column of the query around this one.
  if (!call.receiver || call.is("Column.outer")) return undefined;
  const receiver = termOf(model, call.receiver, "value", depth);
  const values = call.arguments.map(({ value }) => value);
  if (call.is("Column.alias")) {
    const name = call.node.args.length === 1 ? stringOf(model, call.node.args[0]) : undefined;
    return name === undefined ? operation("alias", receiver) : { is: "alias", name, value: receiver };
  }
  if (call.is("Column.cast", "Column.try_cast")) return operation(call.name, receiver);
  if (!call.is("Column.over"))
    return { is: "operation", name: call.name, operands: [receiver, ...termsOf(model, values, "value", depth)] };
  const window = windowParts(model, values[0]);
  const keys = [window?.partitionBy, window?.orderBy].flatMap((part) => part?.node.args ?? []);
  const operands: Term[] = window ? termsOf(model, keys, "name", depth) : [{ is: "opaque" }];
  return { is: "operation", name: "over", operands: [receiver, ...operands] };
}
