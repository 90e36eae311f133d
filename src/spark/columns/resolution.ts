/** Finds the column that a name refers to, by Spark's rules. */
import { words } from "../../shared/collections.js";
import { nameKey } from "./names.js";
import { type Column, columnsNamed, lacks, mayHaveKey, type Schema } from "./schema.js";

export type Resolution =
  /** `field` is set when the name goes on into a struct, and is `null` if its fields are unknown. */
  | { is: "found"; column: Column; field?: Column | null }
  | { is: "ambiguous"; columns: Column[] }
  /** `struct` is set when the column is there but its field is not. */
  | { is: "missing"; name: string; struct?: Column }
  | { is: "unknown" };

const UNKNOWN: Resolution = { is: "unknown" };
/** Names that mean something to Spark when no column has them. */
const BUILT_IN_NAMES = words(`
  all current_date current_path current_schema current_time current_timestamp current_user default grouping__id session_user user
`);
/** A table's qualifier has up to three parts: catalog, database and name. */
const MAX_QUALIFIER_PARTS = 3;

export function resolve(schema: Schema, parts: readonly string[]): Resolution {
  if (schema.columns.length === 0 && !schema.isComplete) return UNKNOWN;
  const first = parts[0] ?? "";
  const second = parts[1];
  if (second !== undefined) {
    const qualified = columnsNamed(schema, second).filter(({ qualifier }) => qualifier === nameKey(first));
    if (qualified.length > 0) return choose(qualified, parts.slice(2));
    if (mayBeQualified(schema, parts)) return UNKNOWN;
  }
  const plain = columnsNamed(schema, first);
  if (plain.length > 0) return choose(plain, parts.slice(1));
  return lacks(schema, first) && !BUILT_IN_NAMES.has(nameKey(first))
    ? { is: "missing", name: parts.join(".") }
    : UNKNOWN;
}

function mayBeQualified({ columns, isComplete, hiddenKeys }: Schema, parts: readonly string[]): boolean {
  const keys = parts.slice(1, MAX_QUALIFIER_PARTS + 1).map(nameKey);
  return (
    !isComplete ||
    keys.some((key) => hiddenKeys?.includes(key)) ||
    columns.some(
      (column) =>
        (column.key === undefined || column.qualifier === undefined) && keys.some((key) => mayHaveKey(column, key)),
    )
  );
}

function choose(columns: Column[], path: readonly string[]): Resolution {
  const [column] = columns;
  if (!column) return UNKNOWN;
  if (columns.some(({ identity }) => identity !== column.identity)) return { is: "ambiguous", columns };
  let current = column;
  for (const name of path) {
    if (!current.fields) return { is: "found", column, field: null };
    const field = current.fields.find(({ key }) => key === nameKey(name));
    if (!field) return { is: "missing", name, struct: current };
    current = field;
  }
  return { is: "found", column, field: current === column ? undefined : current };
}
