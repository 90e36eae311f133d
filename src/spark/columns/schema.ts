/** What is known about a frame's columns. */
import type * as ast from "../../python/ast.js";
import type { SparkCall } from "../spark-call.js";
import { nameKey } from "./names.js";
import type { Term } from "./term.js";

export interface Column {
  /** `undefined` for an expression with no alias. */
  name?: string;
  /** The name as Spark compares it. */
  key?: string;
  /** For a column with no known name: Spark calls it something like `sum(x)`, never a plain word. */
  isNameGenerated?: boolean;
  /** Stands for Spark's expression id. A name is ambiguous only if it matches two identities. */
  identity: object;
  /** The alias of its frame, as a key. `null` when it has none; `undefined` when that is unknown. */
  qualifier?: string | null;
  /** For a struct whose fields are known. */
  fields?: readonly Column[];
  /** The expression that made it, however it was renamed since. */
  computed?: { term: Term; step: SparkCall; input: Schema };
}

export interface Schema {
  /** Columns that are surely there. When `isComplete`, all of them, in order. */
  columns: readonly Column[];
  isComplete: boolean;
  /** It is a file reader's declared schema, to which Spark adds the columns of partition folders. */
  mayHavePartitions?: boolean;
  /** Keys of joins by name. Each side's own copy is hidden, but still answers to `side.key`. */
  hiddenKeys?: readonly string[];
}

/** A frame, with the frames that it is made from. Every read of a variable gives the same one. */
export interface Frame extends Schema {
  /** The call that made it. Absent for a parameter, a variable with several definitions, and the like. */
  step?: SparkCall;
  /** An expression whose value it is. */
  node?: ast.Expression;
  /** One for most steps, left and right for a join or set operation, none for a source. */
  inputs: readonly Frame[];
}

export const UNKNOWN_SCHEMA: Schema = { columns: [], isComplete: false };

export function newColumn(name: string | undefined, facts: Partial<Column> = {}): Column {
  const { identity = {}, isNameGenerated, fields, computed } = facts;
  const key = name === undefined ? undefined : nameKey(name);
  return {
    name,
    key,
    isNameGenerated,
    identity,
    qualifier: "qualifier" in facts ? facts.qualifier : null,
    fields,
    computed,
  };
}

export function completeSchema(columns: readonly Column[] | undefined): Schema {
  return columns ? { columns, isComplete: true } : UNKNOWN_SCHEMA;
}

/** The same state of knowledge about other columns. */
export function withColumns({ isComplete, mayHavePartitions, hiddenKeys }: Schema, columns: readonly Column[]): Schema {
  return { columns, isComplete, mayHavePartitions, hiddenKeys };
}

export function columnsNamed(schema: Schema, name: string): Column[] {
  const key = nameKey(name);
  const { columns } = schema;
  const found: Column[] = [];
  for (let i = 0; i < columns.length; i++) if ((columns[i] as Column).key === key) found.push(columns[i] as Column);
  return found;
}

/** Every name in order, or `undefined` unless all are known. */
export function namesOf({ columns, isComplete }: Schema): string[] | undefined {
  const names = columns.flatMap(({ name }) => name ?? []);
  return isComplete && names.length === columns.length ? names : undefined;
}

/** Whether there is surely no top-level column of this name. */
export function lacks({ columns, isComplete }: Schema, name: string): boolean {
  const key = nameKey(name);
  return isComplete && !columns.some((column) => mayHaveKey(column, key));
}

export function mayHaveKey({ key, isNameGenerated }: Column, wanted: string): boolean {
  return key === undefined ? !isNameGenerated || wanted.includes("(") : key === wanted;
}

/** Gives columns new identities, keeping those that shared one together. */
export function renewed(columns: readonly Column[]): Column[] {
  const identities = new Map(columns.map(({ identity }) => [identity, {}]));
  return columns.map((column) => ({ ...column, identity: identities.get(column.identity) ?? {} }));
}

/** Rules walk back from every call, so an unbounded walk would make a long pipeline quadratic. */
export const MAX_LOOK_BACK = 200;

/** Whether two frames are known to come from one source. */
export function shareAncestor(left: Frame, right: Frame): boolean {
  const ancestors = ancestorsOf(left);
  return [...(ancestorsOf(right) ?? [])].some((frame) => ancestors?.has(frame));
}

/** A frame and those that it is made from, nearest first. `undefined` if there are too many to list. */
export function ancestorsOf(frame: Frame, isLast?: (frame: Frame) => boolean): Set<Frame> | undefined {
  const found = new Set([frame]);
  for (const ancestor of found) {
    if (found.size > MAX_LOOK_BACK) return undefined;
    if (!isLast?.(ancestor)) for (const input of ancestor.inputs) found.add(input);
  }
  return found;
}
