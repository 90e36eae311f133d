/** What each DataFrame call does to the columns of its input. */
import type * as ast from "../../python/ast.js";
import { words } from "../../shared/collections.js";
import { constantOf, stringOf, stringsOf, unchangedLiteral } from "../constants.js";
import { producerOf } from "../lineage.js";
import type { SparkModel } from "../model.js";
import type { SparkCall } from "../spark-call.js";
import { declaredColumns } from "./declared.js";
import { termOf, termsOf } from "./expressions.js";
import { nameKey } from "./names.js";
import { type FrameFinder, Projector } from "./projection.js";
import { resolve } from "./resolution.js";
import {
  type Column,
  completeSchema,
  mayHaveKey,
  newColumn,
  renewed,
  type Schema,
  UNKNOWN_SCHEMA,
  withColumns,
} from "./schema.js";
import { nameOfTerm, NULL, type Term } from "./term.js";

const KEEPS_COLUMNS = words(`
  broadcast cache checkpoint coalesce distinct dropDuplicates dropDuplicatesWithinWatermark dropna filter hint limit
  localCheckpoint observe offset orderBy persist randomSplit repartition repartitionByRange sample sampleBy sortWithinPartitions
  unpersist withWatermark
`);
/** These keep the names, but put new columns under them. */
const REWRITES_VALUES = words("fill fillna replace withMetadata");
const GROUPS = words("groupBy rollup cube");
const SHORTCUT_AGGREGATES = words("avg max mean min sum");

/** Whether the step hands on its input's columns as they are. */
function keepsColumns(step: SparkCall): boolean {
  return KEEPS_COLUMNS.has(step.name) || step.is("DataFrameNaFunctions.drop");
}

/** Whether the result has the names of its first input, in the same order. */
export function keepsNames(step: SparkCall): boolean {
  return keepsColumns(step) || REWRITES_VALUES.has(step.name) || step.is("DataFrame.alias");
}

export interface Grouping {
  /** The `groupBy`, `rollup` or `cube`. */
  call: SparkCall;
  pivot?: SparkCall;
}

/** How the input of a call on grouped data was grouped. */
export function groupingOf(model: SparkModel, step: SparkCall): Grouping | undefined {
  const previous = step.owner === "GroupedData" ? producerOf(model, step.receiver) : undefined;
  const pivot = previous?.is("GroupedData.pivot") ? previous : undefined;
  const call = pivot ? producerOf(model, pivot.receiver) : previous;
  return call && GROUPS.has(call.name) ? { call, pivot } : undefined;
}

/** The names and expressions that `withColumn` or `withColumns` sets. `undefined` unless all names are known. */
export function assignmentsOf(
  model: SparkModel,
  step: SparkCall,
): { name: string; value: ast.Expression }[] | undefined {
  if (step.is("DataFrame.withColumn")) {
    const name = stringOf(model, step.value("colName"));
    const value = step.value("col");
    return name !== undefined && value ? [{ name, value }] : undefined;
  }
  const entries = entriesOf(model, step.node.args[0]);
  const named = entries?.flatMap(({ key, value }) => {
    const name = stringOf(model, key);
    return name !== undefined && value ? { name, value } : [];
  });
  return named?.length === entries?.length ? named : undefined;
}

/** What `withColumnRenamed` or `withColumnsRenamed` renames, from the old name's key to the new name. */
export function renamesOf(model: SparkModel, step: SparkCall): Map<string, string> | undefined {
  const entries = step.is("DataFrame.withColumnRenamed")
    ? [{ key: step.value("existing"), value: step.value("new") }]
    : entriesOf(model, step.value("colsMap"));
  const renames = new Map<string, string>();
  for (const { key, value } of entries ?? []) {
    const [from, to] = [stringOf(model, key), stringOf(model, value)];
    if (from !== undefined && to !== undefined) renames.set(nameKey(from), to);
  }
  // Releases differ in the order in which they apply renames that feed each other.
  const isChained = [...renames].some(([from, to]) => nameKey(to) !== from && renames.has(nameKey(to)));
  return renames.size === entries?.length && !isChained ? renames : undefined;
}

export function entriesOf(model: SparkModel, node: ast.Expression | undefined): ast.Dict["entries"] | undefined {
  const literal = node && unchangedLiteral(model, node);
  return literal?.kind === "Dict" ? literal.entries : undefined;
}

/** The items of a `select`, `selectExpr` or `agg`. */
export function itemTerms(model: SparkModel, step: SparkCall): Term[] {
  return termsOf(model, step.node.args, step.is("DataFrame.selectExpr") ? "sql" : "name");
}

export function applyStep(model: SparkModel, step: SparkCall, input: Schema, frameOf: FrameFinder): Schema {
  if (keepsColumns(step)) return input;
  if (REWRITES_VALUES.has(step.name)) return withColumns(input, rewritten(input.columns));
  const projector = new Projector(input, step, frameOf);
  if (step.owner === "GroupedData") return aggregated(model, step, projector);
  switch (step.name) {
    case "select":
    case "selectExpr":
    case "agg":
      return projector.project(itemTerms(model, step));
    case "withColumn":
    case "withColumns":
      return assigned(model, step, input, projector);
    case "withColumnRenamed":
    case "withColumnsRenamed":
      return renamed(input, renamesOf(model, step));
    case "drop":
      return dropped(model, step, input, frameOf);
    case "alias":
      return aliased(input, stringOf(model, step.value("alias")));
    case "toDF":
      return renamedInOrder(input, namesGiven(model, step.node.args));
    case "to":
    case "mapInPandas":
    case "mapInArrow":
      return completeSchema(declaredColumns(model, step.value("schema")));
    case "unpivot":
    case "melt":
      return unpivoted(model, step, projector);
    default:
      return UNKNOWN_SCHEMA;
  }
}

/** Which columns are rewritten depends on their types, so identities and qualifiers may or may not survive. */
function rewritten(columns: readonly Column[]): Column[] {
  return renewed(columns).map((column) => ({ ...column, qualifier: undefined }));
}

function assigned(model: SparkModel, step: SparkCall, input: Schema, projector: Projector): Schema {
  const assignments = assignmentsOf(model, step);
  if (!assignments) return UNKNOWN_SCHEMA;
  const columns = input.columns.slice();
  const keys = assignments.map(({ name, value }) => {
    const made = projector.named(name, termOf(model, value, "value"));
    if (!replaceNamesakes(columns, made)) columns.push(made);
    return nameKey(name);
  });
  return changedByName(input, columns, keys);
}

/** Whether there were any. */
function replaceNamesakes(columns: Column[], made: Column): boolean {
  const { key } = made;
  let found = false;
  for (let i = 0; i < columns.length; i++) {
    if ((columns[i] as Column).key !== key) continue;
    columns[i] = made;
    found = true;
  }
  return found;
}

function renamed(input: Schema, renames: Map<string, string> | undefined): Schema {
  if (!renames) return UNKNOWN_SCHEMA;
  const columns = input.columns.map((column) => {
    const name = column.key === undefined ? undefined : renames.get(column.key);
    if (name === undefined) return column;
    // A rename to the same name may leave the column as it is.
    const isSame = name === column.name;
    const facts = isSame ? { ...column, qualifier: undefined } : { fields: column.fields, computed: column.computed };
    return newColumn(name, facts);
  });
  if (!input.isComplete) return withColumns(input, columns);
  const schema = changedByName(input, columns, [...renames.keys()]);
  // The old name may be that of a partition folder, and the new one is then a column.
  const known = new Set(input.columns.map(({ key }) => key));
  return input.mayHavePartitions && [...renames.keys()].some((key) => !known.has(key))
    ? { ...schema, isComplete: false }
    : schema;
}

/** A column whose name is unknown may be one that the step names. */
function changedByName(input: Schema, columns: readonly Column[], keys: string[]): Schema {
  for (let i = 0; i < columns.length; i++) {
    const column = columns[i] as Column;
    if (column.key === undefined && mayHaveAnyKey(column, keys))
      return { columns: columns.filter(({ key }) => key !== undefined), isComplete: false };
  }
  return withColumns(input, columns);
}

function mayHaveAnyKey(column: Column, keys: string[]): boolean {
  return keys.some((key) => mayHaveKey(column, key));
}

function dropped(model: SparkModel, step: SparkCall, input: Schema, frameOf: FrameFinder): Schema {
  let schema = input;
  for (const item of step.items) {
    const names = stringsOf(model, item.kind === "Starred" ? item.value : item);
    if (names) {
      const keys = names.map(nameKey);
      const kept = schema.columns.filter(({ key }) => key === undefined || !keys.includes(key));
      schema = changedByName(schema, kept, keys);
    } else {
      for (const term of termsOf(model, [item])) schema = droppedColumn(schema, term, frameOf);
    }
  }
  return schema;
}

/** Unlike a name, a Column picks one of several columns that share a name. */
function droppedColumn(input: Schema, term: Term, frameOf: FrameFinder): Schema {
  if (term.is !== "read") return UNKNOWN_SCHEMA;
  const found = resolve(term.frame ? frameOf(term.frame) : input, term.parts);
  const target = found.is === "found" && found.field === undefined ? found.column.identity : undefined;
  const keys = term.parts.map(nameKey);
  const isTarget = ({ identity }: Column): boolean => identity === target;
  if (input.columns.filter(isTarget).length === 1)
    return withColumns(
      input,
      input.columns.filter((column) => !isTarget(column)),
    );
  return { columns: input.columns.filter(({ key }) => key !== undefined && !keys.includes(key)), isComplete: false };
}

function aliased(input: Schema, alias: string | undefined): Schema {
  const qualifier = alias === undefined ? undefined : nameKey(alias);
  return withColumns(
    input,
    input.columns.map((column) => ({ ...column, qualifier })),
  );
}

function namesGiven(model: SparkModel, nodes: ast.Expression[]): string[] | undefined {
  const names = nodes.flatMap((node) => stringsOf(model, node.kind === "Starred" ? node.value : node) ?? [undefined]);
  return names.length > 0 && names.every((name) => name !== undefined) ? names : undefined;
}

function renamedInOrder(input: Schema, names: string[] | undefined): Schema {
  const isAligned = input.isComplete && input.columns.length === names?.length;
  const columns = names?.map((name, i) => {
    const { fields, computed } = (isAligned ? input.columns[i] : undefined) ?? {};
    return newColumn(name, { fields, computed });
  });
  return { ...completeSchema(columns), hiddenKeys: input.hiddenKeys };
}

function aggregated(model: SparkModel, step: SparkCall, projector: Projector): Schema {
  if (step.is("GroupedData.applyInPandas", "GroupedData.applyInArrow"))
    return completeSchema(declaredColumns(model, step.value("schema")));
  const grouping = groupingOf(model, step);
  const isShortcut = step.name === "count" || SHORTCUT_AGGREGATES.has(step.name);
  if (!grouping || !(isShortcut || step.name === "agg")) return UNKNOWN_SCHEMA;
  const keys = termsOf(model, grouping.call.node.args);
  const values = aggregatesOf(model, step);
  // `rollup` and `cube` respell a key that is given twice.
  if (grouping.call.name !== "groupBy" && new Set(keys.map((key) => nameOfTerm(key)?.toLowerCase())).size < keys.length)
    return UNKNOWN_SCHEMA;
  if (!grouping.pivot) return projector.project([...keys, ...values]);
  const pivoted = constantOf(model, grouping.pivot.value("values"));
  const names = Array.isArray(pivoted) ? stringsOf(model, grouping.pivot.value("values")) : undefined;
  const isKnown = names && names.length > 0 && values.length === 1 && values[0]?.is !== "opaque";
  const { columns, isComplete } = projector.project(keys);
  return {
    columns: [...columns, ...(isKnown ? names.map((name) => newColumn(name)) : [])],
    isComplete: isComplete && !!isKnown,
  };
}

/** What a call on grouped data computes for each group, with each shortcut spelled out. */
export function aggregatesOf(model: SparkModel, step: SparkCall): Term[] {
  const over = (name: string, operand: Term): Term =>
    operand.is === "opaque" ? operand : { is: "operation", name, operands: [operand] };
  if (step.name === "count") return [{ is: "alias", name: "count", value: over("count", NULL) }];
  if (step.name !== "agg") {
    const operands = itemTerms(model, step);
    return operands.length > 0 ? operands.map((operand) => over(step.name, operand)) : [{ is: "opaque" }];
  }
  const entries = entriesOf(model, step.node.args[0]);
  return (
    entries?.map(({ key, value }) => {
      const name = stringOf(model, value)?.toLowerCase();
      return key && name ? over(name, termOf(model, key)) : { is: "opaque" };
    }) ?? itemTerms(model, step)
  );
}

function unpivoted(model: SparkModel, step: SparkCall, projector: Projector): Schema {
  const ids = step.value("ids");
  const names = ["variableColumnName", "valueColumnName"].map((name) => stringOf(model, step.value(name)));
  if (!ids || names.includes(undefined)) return UNKNOWN_SCHEMA;
  const { columns, isComplete } = projector.project(termsOf(model, [ids]));
  return { columns: [...rewritten(columns), ...names.map((name) => newColumn(name))], isComplete };
}
