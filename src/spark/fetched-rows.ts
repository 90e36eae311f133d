/** What the code does with rows that it has brought to the driver. */
import type * as ast from "../python/ast.js";
import { callTaking, contains, descendants, enclosing, methodCalledOn } from "../python/walk.js";
import { words } from "../shared/collections.js";
import { actionOf } from "./actions.js";
import { constantOf } from "./constants.js";
import { destinationsOf, frameCallAround } from "./lineage.js";
import { iterablesOf } from "./loop-length.js";
import type { SparkModel } from "./model.js";
import { memoizeSearch } from "./origins.js";
import { sqlText } from "./row-bounds.js";

/** `if rows:`, `if not rows:`, `rows is None`, `len(rows) > 0` and `table.empty`. */
export function isTested(use: ast.Expression): boolean {
  const { parent } = use;
  if (parent?.kind === "BoolOp") return (parent.operator.text === "and" && parent.left === use) || isTested(parent);
  if (parent?.kind === "Compare") return parent.operands.some(({ kind }) => kind === "None" || kind === "Num");
  if (parent?.kind === "Attribute") return parent.name.text === "empty";
  return parent?.kind === "UnaryOp" || ((parent?.kind === "If" || parent?.kind === "IfExp") && parent.test === use);
}

export function lengthOf(model: SparkModel, use: ast.Expression): ast.Call | undefined {
  const call = callTaking(use);
  return model.externalName(call?.callee) === "builtins.len" ? call : undefined;
}

const PANDAS_VIEWS = words("iloc loc iat at values");
const PANDAS_COPIES = words("to_dict to_list tolist to_numpy");

/** `rows[0]`; in pandas also after picking a column or a view, as in `table["total"].iloc[0]`. */
export function readsFirstRow(model: SparkModel, use: ast.Expression, isPandas: boolean, depth = 0): boolean {
  const { parent } = use;
  const index = parent?.kind === "Subscript" && parent.object === use ? parent.index : undefined;
  if (constantOf(model, index?.kind === "Tuple" ? index.items[0] : index) === 0) return true;
  if (!isPandas || depth > 4) return false;
  const method = methodCalledOn(use);
  const isView =
    parent?.kind === "Attribute" ? PANDAS_VIEWS.has(parent.name.text) : typeof constantOf(model, index) === "string";
  const next = method && PANDAS_COPIES.has(method.name) ? method.call : isView ? parent : undefined;
  const isValue = next?.kind === "Call" || next?.kind === "Attribute" || next?.kind === "Subscript";
  const later = isValue ? destinationsOf(model, next) : [];
  return later.length > 0 && later.every((each) => readsFirstRow(model, each, true, depth + 1));
}

/** A loop that does nothing but set variables for the code after it. */
export function keepsLastRow({ file: { scopes } }: SparkModel, rows: ast.Expression): boolean {
  const loop = rows.parent;
  if (loop?.kind !== "For" || loop.iterable !== rows) return false;
  const isReadAfter = (target: ast.Expression): boolean => {
    const binding = target.kind === "Name" ? scopes.bindingAt(target) : undefined;
    const uses = binding ? scopes.usesOf(binding) : [];
    return uses.length > 0 && uses.every((use) => !contains(loop, use));
  };
  return loop.body.every((statement) => statement.kind === "Assign" && statement.targets.every(isReadAfter));
}

const ROW_ITERATORS = words("iterrows itertuples to_dict tolist to_list");
const MAX_LISTS = 50;

type RowLoop = ast.For | ast.Comprehension;

/** The loops over these rows, or over a list made from them. */
export function loopsOverRows(model: SparkModel, use: ast.Expression): RowLoop[] {
  const loops: RowLoop[] = [];
  const reached = new Set([use]);
  for (const rows of reached) {
    const { parent } = rows;
    const isLoop = parent?.kind === "For" || parent?.kind === "Comprehension";
    const loop = isLoop && iterablesOf(parent)[0] === rows ? parent : undefined;
    if (loop) loops.push(loop);
    const list = loop?.kind === "Comprehension" ? loop : listedAgain(model, rows);
    if (list && reached.size < MAX_LISTS) for (const later of destinationsOf(model, list)) reached.add(later);
  }
  return loops;
}

function listedAgain(model: SparkModel, rows: ast.Expression): ast.Call | undefined {
  const method = methodCalledOn(rows);
  if (method) return ROW_ITERATORS.has(method.name) ? method.call : undefined;
  const taker = callTaking(rows);
  return model.externalName(taker?.callee) === "builtins.enumerate" ? taker : undefined;
}

export function runsQueryEachTurn(model: SparkModel, loop: RowLoop): boolean {
  return (loop.kind === "For" ? loop.body : [loop.element]).some((part) => runsQuery(model, part));
}

export function buildsFrameEachTurn(model: SparkModel, loop: RowLoop): boolean {
  return loop.kind === "For" ? filtersByItem(model, loop) : model.kindOf(loop.element) === "DataFrame";
}

function filtersByItem(model: SparkModel, { target }: ast.For): boolean {
  const item = model.file.scopes.bindingAt(target);
  return !!item && model.file.scopes.usesOf(item).some((use) => frameCallAround(model, use)?.is("DataFrame.filter"));
}

/** A statement for each row is how people copy a whole table by hand, so it is no sign of a short list. */
const CHANGES_ROWS = /^\s*(?:insert|update|delete|merge)\b/i;
const MAX_HELPERS = 2;

/** An action, a read or a SQL statement, here or in a helper that is called from here. */
const runsQuery = memoizeSearch((model, code: ast.Node, hops): boolean =>
  descendants(code).some((node) => {
    if (node.kind !== "Call") return false;
    const call = model.callOf(node);
    if (call?.is("SparkSession.sql")) return !CHANGES_ROWS.test(sqlText(model, call.value("sqlQuery")));
    if (call) return call.is("SparkSession.table", "DataFrameReader.*") || !!actionOf(model, call);
    const callee = hops < MAX_HELPERS ? model.valueOf(node.callee) : undefined;
    return callee?.is === "function" && runsQuery(model.modelOf(callee.file), callee.node, hops + 1);
  }),
);

const FILE_WRITERS = words("to_csv to_excel to_html to_json to_markdown to_pickle");

/** `table.to_csv(path)`: the result is meant to be one file. */
export function isSavedAsFile(use: ast.Expression): boolean {
  return FILE_WRITERS.has(methodCalledOn(use)?.name ?? "");
}

/** `set(row.id for row in rows)` and `set(table["id"])`: only the distinct values are kept. */
export function becomesSet(model: SparkModel, use: ast.Expression): boolean {
  const { parent } = use;
  if (parent?.kind === "Subscript") return parent.object === use && becomesSet(model, parent);
  if (parent?.kind === "Comprehension")
    return parent.clauses[0]?.iterable === use && (parent.produces === "set" || becomesSet(model, parent));
  const taker = callTaking(use);
  const name = model.externalName(taker?.callee);
  return name === "builtins.set" || (name === "builtins.list" && !!taker && becomesSet(model, taker));
}

/** In a function that is declared to turn the frame that it is given into a pandas one. Its callers know the size. */
export function isConversion(model: SparkModel, frame: ast.Expression): boolean {
  if (model.file.scopes.soleBindingOf(frame)?.kind !== "parameter") return false;
  return /^(?:geo)?pandas\./.test(model.externalName(enclosing(frame, "FunctionDef")?.returns) ?? "");
}

/** A loop that puts the rows into a NetworkX graph, which exists only on one machine and needs them all. */
export function fillsLocalGraph(model: SparkModel, use: ast.Expression): boolean {
  const loop = use.parent;
  if (loop?.kind !== "For" || loop.iterable !== use) return false;
  return descendants(loop).some((node) => {
    const graph =
      node.kind === "Attribute" && node.name.text.startsWith("add_") ? model.resolve(node.object) : undefined;
    return graph?.kind === "Call" && model.externalName(graph.callee)?.startsWith("networkx.");
  });
}
