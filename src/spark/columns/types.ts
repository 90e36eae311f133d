/** A column's type, where the code declares it or the expression leaves no doubt. */
import type * as ast from "../../python/ast.js";
import { words } from "../../shared/collections.js";
import { constantOf, stringOf } from "../constants.js";
import type { SparkModel } from "../model.js";

const SPELLINGS = new Map([
  ["int", "integer"],
  ["bigint", "long"],
  ["smallint", "short"],
  ["tinyint", "byte"],
  ["real", "float"],
  ["dec", "decimal"],
  ["numeric", "decimal"],
  ["varchar", "string"],
  ["char", "string"],
  ["timestampntz", "timestamp"],
  ["timestamp_ntz", "timestamp"],
  ["timestamp_ltz", "timestamp"],
]);

/** One spelling for each type, with no parameters: `long` for `BIGINT`, `decimal` for `numeric(9, 2)`. */
export function plainTypeName(text: string): string | undefined {
  const name = /^\s*(\w+)/.exec(text)?.[1]?.toLowerCase();
  return name && (SPELLINGS.get(name) ?? name);
}

/** The type that `T.LongType()` or `"bigint"` names. */
export function typeNamedBy(model: SparkModel, node: ast.Expression | undefined): string | undefined {
  const found = node && model.resolveAnywhere(node);
  const text =
    found?.node.kind === "Call"
      ? /^pyspark\.sql\.types\.(\w+)Type$/.exec(found.model.externalName(found.node.callee) ?? "")?.[1]
      : stringOf(model, node);
  return text && plainTypeName(text);
}

const RESULTS = Object.entries({
  date: words(`
    add_months curdate current_date date_add date_from_unix_date date_sub dateadd last_day make_date next_day to_date
    trunc try_to_date
  `),
  timestamp: words(`
    current_timestamp date_trunc from_utc_timestamp localtimestamp make_timestamp now timestamp_micros timestamp_millis
    timestamp_seconds to_timestamp to_timestamp_ltz to_timestamp_ntz to_utc_timestamp try_to_timestamp
  `),
  boolean: words(`
    array_contains arrays_overlap between bool_and bool_or contains endswith eqNullSafe exists forall ilike isNaN
    isNotNull isNull isin isnan isnotnull isnull like rlike startswith
  `),
});
const KEEPS_TYPE = words("alias over");

export interface ExpressionType {
  name: string;
  /** The argument of the `cast` that sets it, if one does. */
  declaredBy?: ast.Expression;
}

export function typeOfColumn(
  model: SparkModel,
  column: ast.Expression | undefined,
  depth = 0,
): ExpressionType | undefined {
  if (!column || depth > 20) return undefined;
  const node = model.resolve(column);
  if (node.kind === "Compare" || node.kind === "BinOp" || node.kind === "UnaryOp") {
    const isLogical = node.kind === "Compare" || /^[&|~]$/.test(node.operator.text);
    return isLogical && model.kindOf(node) === "Column" ? { name: "boolean" } : undefined;
  }
  const call = model.callOf(node);
  if (!call?.is("Column.*", "functions.*")) return undefined;
  if (KEEPS_TYPE.has(call.name)) return typeOfColumn(model, call.receiver, depth + 1);
  const first = call.arguments[0]?.value;
  if (call.is("Column.cast", "Column.try_cast")) {
    const name = typeNamedBy(model, first);
    return name === undefined ? undefined : { name, declaredBy: first };
  }
  if (call.is("functions.lit")) return typeof constantOf(model, first) === "boolean" ? { name: "boolean" } : undefined;
  const name = RESULTS.find(([, functions]) => functions.has(call.name))?.[0];
  return name === undefined ? undefined : { name };
}
