/** The columns of a join or set operation, and which side of a join a column is from. */
import { constantOf, stringOf, stringsOf } from "../constants.js";
import { joinTypeOf } from "../joins.js";
import type { SparkModel } from "../model.js";
import type { SparkCall } from "../spark-call.js";
import { termsOf } from "./expressions.js";
import { nameKey } from "./names.js";
import type { FrameFinder } from "./projection.js";
import {
  ancestorsOf,
  type Column,
  columnsNamed,
  type Frame,
  lacks,
  namesOf,
  newColumn,
  renewed,
  type Schema,
  UNKNOWN_SCHEMA,
  withColumns,
} from "./schema.js";
import { NULL, type Read, readsIn, type Term } from "./term.js";

export type JoinCondition = { by: "names"; names: string[] } | { by: "expression"; terms: Term[] };
export type Side = 0 | 1;

/** `undefined` when it could be either. */
export function joinConditionOf(model: SparkModel, join: SparkCall): JoinCondition | undefined {
  const on = join.value("on");
  if (!on || constantOf(model, on) === null) return join.hasUnpacking ? undefined : { by: "expression", terms: [] };
  const names = stringsOf(model, on);
  if (names) return names.length > 0 ? { by: "names", names } : undefined;
  const terms = termsOf(model, [on], "value");
  const isExpression = model.isSurely(on, "Column") || terms.some((term) => term.is === "operation");
  return isExpression ? { by: "expression", terms } : undefined;
}

/** The side that a column is surely from: 0 for the left. Not for the key of a join by name, which both have. */
export function sideOf(model: SparkModel, sides: readonly Frame[], read: Read, frameOf: FrameFinder): Side | undefined {
  const only = (test: (side: Frame) => boolean | undefined): Side | undefined => {
    const [left, right] = sides.map(test);
    return left === true && right === false ? 0 : left === false && right === true ? 1 : undefined;
  };
  if (read.frame) {
    const source = frameOf(read.frame);
    const exact = only((side) => side === source);
    const heir = exact ?? only((side) => ancestorsOf(side)?.has(source));
    const other = heir === undefined ? undefined : sides[1 - heir];
    // A column is the same one in every frame that inherits it, so a relative on the other side may be its holder.
    return exact ?? (other && !areRelated([source, other]) ? heir : undefined);
  }
  const [name = "", second] = read.parts;
  if (second !== undefined) return only((side) => aliasesOf(model, side)?.includes(nameKey(name)));
  return (
    only((side) => columnsNamed(side, name).length > 0) ??
    only((side) => !lacks(side, name) || !!side.mayHavePartitions)
  );
}

function aliasesOf(model: SparkModel, frame: Frame): string[] | undefined {
  const isAlias = ({ step }: Frame): boolean => step?.is("DataFrame.alias") === true;
  const ancestors = ancestorsOf(frame, isAlias);
  const aliases = [...(ancestors ?? [])].filter(isAlias).map(({ step }) => stringOf(model, step?.value("alias")));
  return ancestors && aliases.every((alias) => alias !== undefined) ? aliases.map(nameKey) : undefined;
}

/** Each side as the join's condition sees it. */
function joinedSides(model: SparkModel, join: SparkCall, sides: readonly Frame[], frameOf: FrameFinder): Column[][] {
  const columns = sides.map((side) => [...side.columns]);
  const condition = joinConditionOf(model, join);
  // A condition that names a column of one side shows that this side has it.
  for (const read of condition?.by === "expression" ? condition.terms.flatMap(readsIn) : []) {
    const name = read.parts.length === (read.frame ? 1 : 2) ? read.parts.at(-1) : undefined;
    const side = name === undefined ? undefined : sideOf(model, sides, read, frameOf);
    if (name === undefined || side === undefined || sides[side]?.isComplete) continue;
    if (!columns[side]?.some(({ key }) => key === nameKey(name)))
      columns[side]?.push(newColumn(name, { qualifier: undefined }));
  }
  // Spark gives one side of a self-join new expression ids, after which `side.column` may pick either.
  return areRelated(sides) ? columns.map(renewed) : columns;
}

/** Whether two frames may come from one source. */
function areRelated(sides: readonly Frame[]): boolean {
  const [left, right] = sides.map((side) => ancestorsOf(side));
  const identities = new Set(sides[0]?.columns.map(({ identity }) => identity));
  if (!left || !right || sides[1]?.columns.some(({ identity }) => identities.has(identity))) return true;
  return [...right].some((ancestor) => left.has(ancestor));
}

function together(sides: readonly Schema[], columns: readonly Column[]): Schema {
  return {
    columns,
    isComplete: sides.every((side) => side.isComplete),
    mayHavePartitions: sides.some((side) => side.mayHavePartitions),
    hiddenKeys: [...new Set(sides.flatMap((side) => side.hiddenKeys ?? []))],
  };
}

/** The columns that a join's condition can name. */
export function joinScope(model: SparkModel, join: SparkCall, sides: readonly Frame[], frameOf: FrameFinder): Schema {
  return together(sides, joinedSides(model, join, sides, frameOf).flat());
}

export function joined(model: SparkModel, join: SparkCall, sides: readonly Frame[], frameOf: FrameFinder): Schema {
  const [type, condition] = [joinTypeOf(model, join), joinConditionOf(model, join)];
  const [left = [], right = []] = joinedSides(model, join, sides, frameOf);
  if (!type || !condition) return UNKNOWN_SCHEMA;
  const keepsRight = type !== "semi" && type !== "anti";
  const kept = keepsRight ? sides : sides.slice(0, 1);
  if (condition.by === "expression") return together(kept, keepsRight ? [...left, ...right] : left);

  const keys = condition.names.map(nameKey);
  if (new Set(keys).size < keys.length) return UNKNOWN_SCHEMA;
  const isKey = ({ key }: Column): boolean => key !== undefined && keys.includes(key);
  const keyColumns = condition.names.map((name): Column => {
    const column = (type === "right" ? right : left).find(({ key }) => key === nameKey(name));
    return type === "full" ? newColumn(column?.name ?? name) : (column ?? newColumn(name, { qualifier: undefined }));
  });
  const rest = [...left, ...(keepsRight ? right : [])].filter((column) => !isKey(column));
  const schema = together(kept, [...keyColumns, ...rest]);
  return {
    ...schema,
    isComplete: schema.isComplete && hasEachOnce(left, keys) && (!keepsRight || hasEachOnce(right, keys)),
    hiddenKeys: [...new Set([...(schema.hiddenKeys ?? []), ...keys])],
  };
}

function hasEachOnce(columns: readonly Column[], keys: string[]): boolean {
  return keys.every((wanted) => columns.filter(({ key }) => key === wanted).length === 1);
}

/** The columns of `union`, `unionByName`, `intersect`, `subtract` and their kin. */
export function stacked(model: SparkModel, step: SparkCall, left: Schema, right: Schema): Schema {
  const isByName = step.is("DataFrame.unionByName");
  const columns = renewed(left.columns).map((column, i): Column => {
    const byPosition = left.isComplete && right.isComplete ? right.columns[i] : undefined;
    const partner = isByName ? right.columns.find(({ key }) => key === column.key) : byPosition;
    // A column takes the wider type of the two, so it stays untyped only under another untyped null.
    const computed = column.computed?.term === NULL && partner?.computed?.term === NULL ? column.computed : undefined;
    return { ...column, qualifier: undefined, fields: undefined, computed };
  });
  if (!allowsMissingColumns(model, step)) return withColumns(left, columns);
  const keys = new Set(columns.map(({ key }) => key));
  const extra = right.columns.filter(({ key }) => key !== undefined && !keys.has(key));
  const schema = together(
    [left, right],
    [...columns, ...extra.map(({ name }) => newColumn(name, { qualifier: undefined }))],
  );
  return { ...schema, isComplete: namesOf(left) !== undefined && namesOf(right) !== undefined };
}

/** Also when the code does not say. */
export function allowsMissingColumns(model: SparkModel, step: SparkCall): boolean {
  const flag = step.value("allowMissingColumns");
  return step.is("DataFrame.unionByName") && (flag ? constantOf(model, flag) !== false : step.hasUnpacking);
}
