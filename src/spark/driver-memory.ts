/** What the code shows about the rows that a call brings to the driver. */
import type * as ast from "../python/ast.js";
import { callTaking, contains, descendants, lastName, methodCalledOn } from "../python/walk.js";
import { memoize, words } from "../shared/collections.js";
import { actionOf } from "./actions.js";
import { constantOf } from "./constants.js";
import { destinationsOf } from "./lineage.js";
import type { SparkModel } from "./model.js";
import { sizeOf, sqlText } from "./row-bounds.js";
import type { SparkCall } from "./spark-call.js";
import { isInTest } from "./test-code.js";
import { extentOf } from "./whole-tables.js";

/**
 * `reduced` is as in `Size`. The next four show that the author expects few rows: `first-row` reads row 0 alone,
 * `last-row` is a loop in which each row replaces the one before, `work-list` runs Spark jobs for each row, and
 * `broadcast` sends the same rows to every executor. `counted` fetches rows only to count them.
 */
export type FetchRisk = "reduced" | "first-row" | "last-row" | "work-list" | "broadcast" | "counted" | "unknown";

/** Why a call that fetches a frame's rows could fetch more than the driver holds; `undefined` when it cannot. */
export function fetchRisk(model: SparkModel, call: SparkCall): FetchRisk | undefined {
  if (!call.receiver || isInTest(model.file, call.node)) return undefined;
  const size = sizeOf(model, call.receiver);
  if (size === "bounded") return undefined;
  const uses = destinationsOf(model, call.node);
  const reads = uses.filter((use) => !isTested(lengthOf(model, use) ?? use));
  if (reads.length > 0 && reads.every((use) => readsFirstRow(model, use, call.name === "toPandas"))) return "first-row";
  if (reads.length > 0 && reads.every((use) => keepsLastRow(model, use))) return "last-row";
  if (size === "reduced") return size;
  if (uses.length > 0 && reads.every((use) => lengthOf(model, use))) return "counted";
  if (reads.some((use) => drivesJobs(model, use))) return "work-list";
  return isBroadcast(model, call.receiver) ? "broadcast" : size;
}

/** Whether a fetch deserves more than a notice. Rows that are only counted are wasted at any size. */
export function isCostly(model: SparkModel, call: SparkCall, risk: FetchRisk, needsEvidence: boolean): boolean {
  if (risk !== "unknown") return risk === "counted";
  return !needsEvidence || (call.receiver !== undefined && extentOf(model, call.receiver) === "whole");
}

/** `if rows:`, `if not rows:`, `rows is None`, `len(rows) > 0` and `table.empty`. */
function isTested(use: ast.Expression): boolean {
  const { parent } = use;
  if (parent?.kind === "BoolOp") return (parent.operator.text === "and" && parent.left === use) || isTested(parent);
  if (parent?.kind === "Compare") return parent.operands.some(({ kind }) => kind === "None" || kind === "Num");
  if (parent?.kind === "Attribute") return parent.name.text === "empty";
  return parent?.kind === "UnaryOp" || ((parent?.kind === "If" || parent?.kind === "IfExp") && parent.test === use);
}

function lengthOf(model: SparkModel, use: ast.Expression): ast.Call | undefined {
  const call = callTaking(use);
  return model.externalName(call?.callee) === "builtins.len" ? call : undefined;
}

const PANDAS_VIEWS = words("iloc loc iat at values");
const PANDAS_COPIES = words("to_dict to_list tolist to_numpy");

/** `rows[0]`; in pandas also after picking a column or a view, as in `table["total"].iloc[0]`. */
function readsFirstRow(model: SparkModel, use: ast.Expression, isPandas: boolean, depth = 0): boolean {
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
function keepsLastRow({ file: { scopes } }: SparkModel, rows: ast.Expression): boolean {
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

/** Whether a loop over these rows, or over a list made from them, runs a query on each turn. */
function drivesJobs(model: SparkModel, use: ast.Expression, depth = 0): boolean {
  const { parent } = use;
  if (!parent || depth > 4) return false;
  const via = (next: ast.Expression): boolean =>
    destinationsOf(model, next).some((later) => drivesJobs(model, later, depth + 1));
  if (parent.kind === "For") return parent.iterable === use && parent.body.some((part) => runsQuery(model, part));
  if (parent.kind === "Comprehension")
    return parent.clauses[0]?.iterable === use && (runsQuery(model, parent.element) || via(parent));
  const method = methodCalledOn(use);
  if (method) return ROW_ITERATORS.has(method.name) && via(method.call);
  const taker = callTaking(use);
  return taker !== undefined && model.externalName(taker.callee) === "builtins.enumerate" && via(taker);
}

/** A statement for each row is how people copy a whole table by hand, so it is no sign of a short list. */
const CHANGES_ROWS = /^\s*(?:insert|update|delete|merge)\b/i;

/** An action, a read or a SQL statement, here or in a helper that is called from here. */
function runsQuery(model: SparkModel, code: ast.Node, helpersToEnter = 2): boolean {
  return descendants(code).some((node) => {
    if (node.kind !== "Call") return false;
    const call = model.callOf(node);
    if (call?.is("SparkSession.sql")) return !CHANGES_ROWS.test(sqlText(model, call.value("sqlQuery")));
    if (call) return call.is("SparkSession.table", "DataFrameReader.*") || !!actionOf(model, call);
    const callee = helpersToEnter > 0 ? model.valueOf(node.callee) : undefined;
    if (callee?.is !== "function") return false;
    const answers = helperAnswers(callee.node);
    answers[helpersToEnter] ??= runsQuery(model.modelOf(callee.file), callee.node, helpersToEnter - 1);
    return answers[helpersToEnter];
  });
}

const helperAnswers = memoize((_: ast.Node): boolean[] => []);

/** Whether the variable that holds the frame is also given to `F.broadcast`, or a broadcast hint. */
function isBroadcast(model: SparkModel, frame: ast.Expression): boolean {
  const binding = model.file.scopes.soleBindingOf(frame);
  return binding !== undefined && broadcastBindings(model).has(binding);
}

const broadcastBindings = memoize(
  (model: SparkModel) =>
    new Set(
      model.file.nodesOf("Call").flatMap((node) => {
        const call = /^(?:broadcast|hint)$/.test(lastName(node) ?? "") ? model.callOf(node) : undefined;
        const isHint = call?.is("DataFrame.hint") && constantOf(model, node.args[0]) === "broadcast";
        const frame = isHint ? call?.receiver : call?.is("functions.broadcast") ? node.args[0] : undefined;
        return (frame && model.file.scopes.soleBindingOf(frame)) ?? [];
      }),
    ),
);
