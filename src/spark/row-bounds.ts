/** How many rows a frame can hold, as far as the code shows. */
import type * as ast from "../python/ast.js";
import { descendants, lastName } from "../python/walk.js";
import { memoize, words } from "../shared/collections.js";
import { textWithGaps } from "./built-text.js";
import { unitedBy } from "./columns/alternatives.js";
import { constantOf, itemsOf, stringOf } from "./constants.js";
import { joinTypeOf } from "./joins.js";
import { lineageOf, producerOf } from "./lineage.js";
import type { SparkModel } from "./model.js";
import { argumentBehind, originsOf } from "./origins.js";
import type { SparkCall } from "./spark-call.js";
import { addsNoRows } from "./step-effects.js";

/**
 * `bounded` does not grow with the data. `reduced` was cut down on purpose, to groups, distinct keys or a sample:
 * usually small, but nothing proves it.
 */
export type Size = (typeof SIZES)[number];
const SIZES = ["bounded", "reduced", "unknown"] as const;

export const AGGREGATE_FUNCTIONS = words(`
  any_value approx_count_distinct approx_percentile array_agg avg bit_and bit_or bit_xor bool_and bool_or collect_list
  collect_set corr count countDistinct count_distinct count_if covar_pop covar_samp every first first_value kurtosis
  last last_value listagg max max_by mean median min min_by mode percentile percentile_approx product skewness some std
  stddev stddev_pop stddev_samp string_agg sum sumDistinct sum_distinct try_avg try_sum var_pop var_samp variance
`);
export const ADDS_ROWS = words("explode explode_outer posexplode posexplode_outer inline inline_outer stack");
/** Beside the steps that add no rows: these add none, or only a fixed multiple. */
const KEEPS_BOUND = words(`
  selectExpr replace sample sampleBy rollup cube pivot sum avg mean min max subtract exceptAll intersect map mapValues
  keys values offset unpivot melt to toJSON
`);
const KEEPS_COLUMNS = words("filter dropna orderBy withColumnRenamed");
const KEEPS_VALUES = words("collect_list array_agg");
const OVER = words("over");
const MAX_DEPTH = 12;

const larger = (a: Size, b: Size): Size => (SIZES.indexOf(a) > SIZES.indexOf(b) ? a : b);
const smaller = (a: Size, b: Size): Size => (larger(a, b) === a ? b : a);
const keepsBound = (step: SparkCall): boolean => addsNoRows(step) || KEEPS_BOUND.has(step.name);
const known = memoize((_: SparkModel) => new Map<ast.Expression, Size>());

/** Whether a frame comes from a `limit`, a global aggregate or data already on the driver, with nothing adding rows. */
export function isBounded(model: SparkModel, node: ast.Expression): boolean {
  return sizeOf(model, node) === "bounded";
}

export function sizeOf(model: SparkModel, node: ast.Expression | undefined, depth = 0): Size {
  if (!node || depth > MAX_DEPTH) return "unknown";
  const sizes = known(model);
  if (!sizes.has(node)) {
    // A frame that is built from itself meets this answer on the way round.
    sizes.set(node, "unknown");
    sizes.set(node, measure(model, node, depth + 1));
  }
  return sizes.get(node) ?? "unknown";
}

/** `given` has the size of a helper's parameter in the call that is being followed. */
function measure(
  model: SparkModel,
  node: ast.Expression,
  depth: number,
  given?: (root: ast.Expression) => Size | undefined,
): Size {
  const { steps, root } = lineageOf(model, node);
  let atMost: Size = "unknown";
  for (const [i, step] of steps.entries()) {
    const settled = sizeSetBy(model, step, depth);
    if (settled) return smaller(atMost, settled);
    if (!keepsBound(step) || generatesRows(model, step)) return atMost;
    if (atMost === "unknown" && reducesRows(model, step, steps.slice(i + 1))) atMost = "reduced";
  }
  return smaller(atMost, given?.(root) ?? sizeOfRoot(model, root, depth));
}

function sizeOfRoot(model: SparkModel, root: ast.Expression, depth: number): Size {
  if (root.kind === "Subscript" && model.kindOf(root.object) === "DataFrame") return sizeOf(model, root.object, depth);
  // In a helper with no annotations, only the caller may know that this is a frame.
  if (root.kind === "Call" && root.callee.kind === "Attribute" && lastName(root) === "limit") return "bounded";
  const parts = unitedBy(model, root);
  if (parts?.length) return parts.map((part) => sizeOf(model, part, depth)).reduce(larger);
  let size: Size | undefined;
  for (const origin of originsOf(model, root) ?? []) {
    const sizeOfArgument = (inner: ast.Expression): Size | undefined => {
      const argument = root.kind === "Call" ? argumentBehind(model, root, inner) : undefined;
      return argument && sizeOf(model, argument, depth);
    };
    const own = sizeOf(origin.model, origin.node, depth);
    const isPassedOn = own !== "bounded" && root.kind === "Call" && depth < MAX_DEPTH;
    size = larger(
      size ?? "bounded",
      isPassedOn ? smaller(own, measure(origin.model, origin.node, MAX_DEPTH + 1, sizeOfArgument)) : own,
    );
    if (size === "unknown") break;
  }
  return size ?? "unknown";
}

/** The size after a step that settles it, whatever its own receiver's steps were. */
function sizeSetBy(model: SparkModel, step: SparkCall, depth: number): Size | undefined {
  const sizeOfPart = (part: ast.Expression | undefined): Size => sizeOf(model, part, depth);
  switch (step.api) {
    case "DataFrame.limit":
    case "DataFrame.agg":
    case "DataFrame.describe":
    case "DataFrame.summary":
    case "DataFrame.freqItems":
    case "DataFrameStatFunctions.freqItems":
    case "SparkContext.parallelize":
    case "MLStage.corr":
    case "MLStage.test":
    case "DeltaTable.history":
    case "DeltaTable.detail":
      return "bounded";
    case "DataFrame.crosstab":
    case "DataFrameStatFunctions.crosstab":
      return "reduced";
    case "SparkSession.range":
      return step.node.args.every((bound) => isFewRows(constantOf(model, bound))) ? "bounded" : "unknown";
    case "SparkSession.createDataFrame":
    case "SQLContext.createDataFrame":
      return model.kindOf(step.value("data")) === "RDD" ? sizeOfPart(step.value("data")) : "bounded";
    case "SparkSession.sql":
    case "SQLContext.sql":
      return sizeOfSql(sqlText(model, step.value("sqlQuery")));
    case "MLStage.transform":
      return sizeOfPart(step.node.args[0]);
    case "DataFrame.join":
    case "DataFrame.crossJoin":
    case "DataFrame.union":
    case "DataFrame.unionByName": {
      const type = step.name === "join" ? joinTypeOf(model, step) : undefined;
      const left = sizeOfPart(step.receiver);
      return type === "semi" || type === "anti" || left === "unknown"
        ? left
        : larger(left, sizeOfPart(step.value("other")));
    }
    default:
      return isGlobalAggregate(model, step) ? "bounded" : undefined;
  }
}

/** `spark.range` is how people make a billion rows, as well as ten. */
function isFewRows(count: unknown): boolean {
  return typeof count === "number" && Math.abs(count) <= 1_000_000;
}

export function isGlobalAggregate(model: SparkModel, step: SparkCall): boolean {
  if (step.is("DataFrame.agg")) return true;
  if (step.is("DataFrame.selectExpr"))
    return step.items.some((item) => isSqlAggregate(outerSql(`select ${sqlText(model, item)}`)));
  if (step.is("DataFrame.select"))
    return usesFunction(model, step, AGGREGATE_FUNCTIONS) && !usesFunction(model, step, OVER);
  const grouping = step.owner === "GroupedData" ? producerOf(model, step.receiver) : undefined;
  return grouping?.is("DataFrame.groupBy") === true && grouping.items.length === 0 && keepsBound(step);
}

const SQL_GENERATOR = new RegExp(`\\b(?:${[...ADDS_ROWS].join("|")})\\s*\\(`, "i");

function generatesRows(model: SparkModel, step: SparkCall): boolean {
  if (step.is("DataFrame.selectExpr")) return step.items.some((item) => SQL_GENERATOR.test(sqlText(model, item)));
  return usesFunction(model, step, ADDS_ROWS);
}

function reducesRows(model: SparkModel, step: SparkCall, earlier: SparkCall[]): boolean {
  if (step.name === "sample" || step.name === "sampleBy") return true;
  if (step.owner === "GroupedData") return step.name !== "pivot" && !usesFunction(model, step, KEEPS_VALUES);
  if (!step.is("DataFrame.distinct", "DataFrame.dropDuplicates")) return false;
  const select = earlier.find(({ name }) => !KEEPS_COLUMNS.has(name));
  const columns = select?.is("DataFrame.select") ? select.items.flatMap((item) => itemsOf(model, item) ?? [item]) : [];
  const isOneColumn = (item: ast.Expression): boolean => item.kind !== "Starred" && stringOf(model, item) !== "*";
  // A key, or a pair such as code and name.
  return (columns.length === 1 || columns.length === 2) && columns.every(isOneColumn);
}

const SQL_COMMAND =
  /^\s*(?:show|describe|desc|explain|cache|uncache|create|drop|alter|insert|merge|update|delete|set|use|refresh|optimize|vacuum|analyze|msck|truncate)\b/i;
const SQL_AGGREGATE = new RegExp(`\\b(?:${[...AGGREGATE_FUNCTIONS].join("|")})\\s*\\(`, "i");

function sizeOfSql(text: string): Size {
  const sql = outerSql(text);
  if (SQL_COMMAND.test(sql) || /\blimit\s+\S+[\s;]*$/i.test(sql)) return "bounded";
  if (/\bunion\b/i.test(sql)) return "unknown";
  if (/\bgroup\s+by\b|\bselect\s+distinct\s+[^\s,*]+(?:\s+as\s+\w+)?\s+from\b/i.test(sql)) return "reduced";
  return isSqlAggregate(sql) || /^\s*select\s+\w+\(\)[\w\s;]*$/i.test(sql.replace(/\bfrom\b/i, "?"))
    ? "bounded"
    : "unknown";
}

function isSqlAggregate(sql: string): boolean {
  return SQL_AGGREGATE.test(sql) && !/\bover\b/i.test(sql);
}

/** A statement without its comments, strings and whatever is inside parentheses. */
export function outerSql(sql: string): string {
  let depth = 0;
  return sql.replace(/--.*|'[^']*'|[()]|[^()'-]+|['-]/g, (part) => {
    if (part === "(") return depth++ === 0 ? part : "";
    if (part === ")") return --depth === 0 ? part : "";
    return depth > 0 || part.startsWith("--") ? "" : part.startsWith("'") ? "?" : part;
  });
}

/** The text of a query, with `?` for each part that is filled in at run time. */
export function sqlText(model: SparkModel, node: ast.Expression | undefined): string {
  return node ? textWithGaps(model, node, "?") : "?";
}

/** Whether a step's columns call one of these, also through variables that hold columns or lists of them. */
export function usesFunction(model: SparkModel, step: SparkCall, names: ReadonlySet<string>): boolean {
  const roots = new Set<ast.Node>(step.node.args);
  for (const root of roots) {
    // A frame inside a column expression, as in `lit(frame.agg(...).first()[0])`, is another query.
    for (const node of descendants(root, (inner) => model.callOf(inner)?.owner !== "DataFrame")) {
      const call = model.callOf(node);
      if ((call?.owner === "functions" || call?.owner === "Column") && names.has(call.name)) return true;
      const kind = node.kind === "Name" && roots.size < 50 ? model.kindOf(node) : undefined;
      if (node.kind === "Name" && (kind === "Column" || kind === "list")) roots.add(model.resolve(node));
    }
  }
  return false;
}
