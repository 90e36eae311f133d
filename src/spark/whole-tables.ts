/** Whether the code shows that a frame holds a whole table, or a range of one, and so grows with it. */
import type * as ast from "../python/ast.js";
import { lastName } from "../python/walk.js";
import { memoize } from "../shared/collections.js";
import { operandsOf } from "./conditions.js";
import { constantOf, stringOf } from "./constants.js";
import { ioOf } from "./io.js";
import { joinTypeOf } from "./joins.js";
import { lineageOf, otherInputOf } from "./lineage.js";
import type { SparkModel } from "./model.js";
import { splitBehind } from "./makers.js";
import { originsOf } from "./origins.js";
import { sizeOf, sqlText } from "./row-bounds.js";
import type { SparkCall } from "./spark-call.js";

/**
 * `keyed` was filtered to given values, or to a range with both ends. `hand-sized` is the kind of file that people keep
 * look-ups and samples in. `untraced` comes from nowhere in sight, or from SQL whose source is a temporary
 * view or is filled in at run time.
 */
export type Extent = (typeof EXTENTS)[number];
const EXTENTS = ["whole", "untraced", "hand-sized", "keyed"] as const;

const MAX_DEPTH = 12;
const known = memoize((_: SparkModel) => new Map<ast.Expression, Extent>());
const widest = (extents: Extent[]): Extent => EXTENTS.find((extent) => extents.includes(extent)) ?? "untraced";

export function extentOf(model: SparkModel, node: ast.Expression, depth = 0): Extent {
  if (depth > MAX_DEPTH) return "untraced";
  const extents = known(model);
  if (!extents.has(node)) {
    // A frame that is built from itself meets this answer on the way round, and it widens nothing.
    extents.set(node, "keyed");
    extents.set(node, trace(model, node, depth + 1));
  }
  return extents.get(node) ?? "untraced";
}

function trace(model: SparkModel, node: ast.Expression, depth: number): Extent {
  const { steps, root } = lineageOf(model, node);
  for (const step of steps) {
    if (step.is("DataFrame.filter") && picksKeys(model, step.node.args[0])) return "keyed";
    if (step.is("SparkSession.sql", "SQLContext.sql"))
      return extentOfSql(model, sqlText(model, step.value("sqlQuery")));
    if (step.is("SparkSession.*", "SQLContext.*", "DataFrameReader.*"))
      return isHandSized(model, step) ? "hand-sized" : "whole";
    if (step.is("DataFrame.join") && joinsToFewKeys(model, step)) return "keyed";
    const inputs = inputsOf(step);
    if (inputs) return widest(inputs.flatMap((input) => (input ? extentOf(model, input, depth) : [])));
  }
  return extentOfRoot(model, root, depth);
}

const HOME_FOLDER = /^(?:file:\/*)?(?:~|\/Users|\/home|[A-Z]:)[\\/]/;

/** A CSV, unless its path is seen to be a folder or a pattern; or anything on its author's own computer. */
function isHandSized(model: SparkModel, read: SparkCall): boolean {
  const io = ioOf(model, read);
  const path = stringOf(model, io?.path);
  if (path !== undefined && HOME_FOLDER.test(path)) return true;
  return io?.format === "csv" && (path === undefined || /^[^*?[{]*\.\w+$/.test(path));
}

function joinsToFewKeys(model: SparkModel, join: SparkCall): boolean {
  const type = joinTypeOf(model, join);
  return (type === "inner" || type === "semi") && sizeOf(model, join.value("other")) === "bounded";
}

/** For the steps whose rows do not come from the receiver alone. */
function inputsOf(step: SparkCall): (ast.Expression | undefined)[] | undefined {
  if (step.api === "MLStage.transform") return [step.node.args[0]];
  return step.is("DataFrame.union", "DataFrame.unionByName") ? [step.receiver, otherInputOf(step)] : undefined;
}

function extentOfRoot(model: SparkModel, root: ast.Expression, depth: number): Extent {
  if (root.kind === "Subscript" && model.kindOf(root.object) === "DataFrame")
    return picksKeys(model, root.index) ? "keyed" : extentOf(model, root.object, depth);
  const origins = originsOf(model, root);
  const traced = origins && widest(origins.map((origin) => extentOf(origin.model, origin.node, depth)));
  if (traced && traced !== "untraced") return traced;
  // A helper or a parameter that is declared to be a frame stands for any table.
  if (root.kind === "Call") {
    const callee = model.valueOf(root.callee);
    if (callee.is !== "function") return root.callee.kind === "Name" || callee.is === "external" ? "whole" : "untraced";
    const isDeclared = callee.node.kind === "FunctionDef" && callee.node.returns !== undefined;
    return isDeclared || callee.file !== model.file ? "whole" : "untraced";
  }
  const bindings = model.file.scopes.bindingsOf(root);
  const split = bindings.length === 1 ? splitBehind(model, bindings[0]) : undefined;
  if (split?.receiver) return extentOf(model, split.receiver, depth);
  const parameters = bindings.flatMap((binding) => (binding.kind === "parameter" ? binding.parameter : []));
  if (parameters.some(({ annotation }) => annotation)) return "whole";
  const value = model.valueOf(root);
  const basis = value.is === "instance" ? value.evidence?.basis : undefined;
  if (basis === "framework") return "whole";
  return traced || parameters.length > 0 || !basis || basis === "usage" ? "untraced" : "whole";
}

/** `id == 7`, `id.isin(...)` and `day.between(...)`, alone or under `&`. A flag or a second column is no key. */
function picksKeys(model: SparkModel, condition: ast.Expression | undefined, depth = 0): boolean {
  if (!condition || depth > MAX_DEPTH) return false;
  const node = model.resolve(condition);
  if (node.kind === "BinOp" && (node.operator.text === "&" || node.operator.text === "|")) {
    const picks = operandsOf(node).map((operand) => picksKeys(model, operand, depth + 1));
    return node.operator.text === "&" ? picks.includes(true) : !picks.includes(false);
  }
  if (node.kind !== "Compare")
    return model.callOf(node)?.is("Column.isin", "Column.between") ?? sqlPicksKeys(sqlText(model, node));
  return node.operators[0]?.text === "==" && node.operands.some((operand) => isKey(model, operand));
}

function isKey(model: SparkModel, operand: ast.Expression): boolean {
  const call = model.callOf(operand);
  const value = call?.is("functions.lit") ? call.node.args[0] : operand;
  return model.kindOf(value) !== "Column" && typeof constantOf(model, value) !== "boolean";
}

/** A value that is filled in at run time is `?`, `{name}`, `%s` or `:name`. */
const SQL_KEY = /(?<![<>!=])==?\s*['"\d?{%:]|(?<!\bnot\s+)\b(?:between\b|in\s*\((?!\s*select\b))/i;

function sqlPicksKeys(condition: string): boolean {
  return SQL_KEY.test(condition) && !/\bor\b/i.test(condition);
}

function extentOfSql(model: SparkModel, sql: string): Extent {
  const [source = "", ...conditions] = sql.split(/\bwhere\b/i);
  if (conditions.some(sqlPicksKeys)) return "keyed";
  const readsView = [...source.matchAll(/\bfrom\s+`?(\w+)/gi)].some(([, name]) =>
    viewsOf(model).has(name?.toLowerCase()),
  );
  return readsView || /[?{]|%s/.test(source) ? "untraced" : "whole";
}

const viewsOf = memoize(
  (model: SparkModel) =>
    new Set(
      model.file
        .nodesOf("Call")
        .filter((call) => lastName(call)?.endsWith("TempView"))
        .map((call) => stringOf(model, call.args[0])?.toLowerCase()),
    ),
);
