/** What inference can know about an expression. */
import type * as ast from "../python/ast.js";
import type { PythonFile } from "../python/file.js";
import type { Owner } from "./api.js";
import { type Memo, Solver } from "./solver.js";

export type FrameworkKind =
  | "UDF"
  | "DataType"
  | "TableFunctions"
  | "MLStage"
  | "MLSummary"
  | "GlueContext"
  | "GlueReader"
  | "DynamicFrame"
  | "DeltaTable"
  | "DeltaMerge"
  | "TransformContext"
  | "TransformInput"
  | "TransformFiles"
  | "TransformOutput";
/** Libraries whose objects share method names with Spark's. Whatever comes out of one is of the same kind. */
export type LookAlikeKind = "pandas" | "pandas-on-Spark" | "Polars" | "Snowpark" | "SQLAlchemy" | "foreign";
export type ContainerKind = "list" | "tuple" | "set" | "dict" | "iterator";
export type BuiltinKind = ContainerKind | "str" | "int" | "float" | "bool" | "None";
export type Kind = Exclude<Owner, "functions"> | FrameworkKind | LookAlikeKind | BuiltinKind;

/** Why a value is taken to be Spark's. */
export interface Evidence {
  basis: "origin" | "annotation" | "usage" | "notebook" | "framework";
  /** What to quote: `spark.table`, `DataFrame`, `withColumn`. */
  quote: ast.Span;
  file: PythonFile;
}

export interface Instance {
  is: "instance";
  kind: Kind;
  evidence?: Evidence;
  /** On some path it may be `None` or something unknown. */
  partial?: boolean;
  /** It is partial because it may be something unknown, so what derives from it is in doubt too. */
  doubtful?: boolean;
  /** For a DataFrame or grouped data: it comes from a streaming source. */
  stream?: boolean;
  /** For a container: the item at a position or key, or with none given any item. A dict's items are its values. */
  item?: (at?: number | string) => Value;
}

export interface FunctionValue {
  is: "function";
  node: ast.FunctionDef | ast.Lambda;
  file: PythonFile;
  /** The `self` or `cls` that its first parameter already has. */
  self?: Value;
}

export interface ClassValue {
  /** The class itself, or one of its instances. */
  is: "class" | "object";
  node: ast.ClassDef;
  file: PythonFile;
  /** For `super()`: look in the bases only. */
  inherited?: boolean;
}

export type Value =
  | Instance
  | FunctionValue
  | ClassValue
  /** Something from a library, by its dotted name: `pyspark.sql.functions.col`, `builtins.max`. */
  | { is: "external"; name: string }
  /** A method that has not been called yet. */
  | { is: "method"; owner: Instance; name: string }
  | { is: "module"; path: string }
  /** `mixed` is one of several different things; unlike `unknown`, usage cannot settle it. `pending` closes a cycle. */
  | { is: "unknown" | "mixed" | "pending" };

export const UNKNOWN: Value = { is: "unknown" };
export const MIXED: Value = { is: "mixed" };
export const PENDING: Value = { is: "pending" };

/** What an empty container holds. Unlike the unknown, it casts no doubt on what is added later. */
const NOTHING: Value = { is: "unknown" };

/** Inference never yields half-way, so one solver serves every project. */
export const solver = new Solver<Value>({ pending: PENDING, unknown: UNKNOWN, unsettled: MIXED, agree });

export function instance(kind: Kind, evidence?: Evidence): Instance {
  return { is: "instance", kind, evidence };
}

export function container(kind: ContainerKind, item: (at?: number | string) => Value): Instance {
  let items: Memo<Value, number | string | undefined> | undefined;
  return { is: "instance", kind, item: (at) => solver.ask((items ??= new Map()), at, item) };
}

/** The same value, when something unknown could be in its place. */
export function doubted(value: Value, isInDoubt = true): Value {
  return isInDoubt && value.is === "instance" ? { ...value, partial: true, doubtful: true } : value;
}

export function isDoubtful(value: Value): boolean {
  return value.is === "instance" && value.doubtful === true;
}

export function orNone(value: Value): Value {
  return value.is === "instance" ? { ...value, partial: true } : value;
}

export function certain(value: Instance): Instance {
  return { ...value, partial: false, doubtful: false };
}

export function kindOfValue(value: Value): Kind | undefined {
  return value.is === "instance" ? value.kind : undefined;
}

export function itemOf(value: Value, at?: number | string): Value {
  const item = contentsOf(value, at);
  return item === NOTHING ? UNKNOWN : item;
}

/** `itemOf`, for passing to `allOf`: it keeps an empty container apart from one of unknown things. */
export function contentsOf(value: Value, at?: number | string): Value {
  if (value.is !== "instance") return value === PENDING ? PENDING : UNKNOWN;
  return value.item ? doubted(value.item(at), value.doubtful === true) : isLookAlike(value.kind) ? value : UNKNOWN;
}

/** The item of a container that holds all of these, and perhaps none. */
export function allOf(contents: Value[]): Value {
  const items = contents.filter((item) => item !== NOTHING);
  return items.length > 0 ? oneOf(items) : NOTHING;
}

/** What a `for` loop over the value gets. */
export function iterated(value: Value): Value {
  const kind = kindOfValue(value);
  return kind === "dict" ? UNKNOWN : kind === "str" ? value : itemOf(value);
}

const LOOK_ALIKES = new Set<Kind>(["pandas", "pandas-on-Spark", "Polars", "Snowpark", "SQLAlchemy", "foreign"]);
const CONTAINERS = new Set<Kind>(["list", "tuple", "set", "dict", "iterator"]);
const SCALARS = new Set<Kind>(["str", "int", "float", "bool", "None"]);

export function isLookAlike(kind: Kind): kind is LookAlikeKind {
  return LOOK_ALIKES.has(kind);
}

export function isContainer(kind: Kind | undefined): kind is ContainerKind {
  return kind !== undefined && CONTAINERS.has(kind);
}

export function isBuiltin(kind: Kind | undefined): kind is BuiltinKind {
  return kind !== undefined && (CONTAINERS.has(kind) || SCALARS.has(kind));
}

/** Unknown, or a container of unknown things. */
export function isVague(value: Value): boolean {
  return value === UNKNOWN || (isContainer(kindOfValue(value)) && itemOf(value) === UNKNOWN);
}

/** The value of something that is one of these. `None` and the unknown give way to the known, and make it partial. */
export function oneOf(options: Value[]): Value {
  return options.length > 1 ? oneOfSeveral(options) : (options[0] ?? UNKNOWN);
}

function oneOfSeveral(options: Value[]): Value {
  const settled = options.filter((option) => option !== PENDING);
  const known = settled.filter((option) => option !== UNKNOWN && kindOfValue(option) !== "None");
  const [first] = known;
  if (!first) {
    if (settled.includes(UNKNOWN)) return UNKNOWN;
    return settled.length < options.length ? PENDING : (settled[0] ?? UNKNOWN);
  }
  if (!known.every((option) => isSame(first, option))) return MIXED;
  if (first.is === "method") return { ...first, owner: doubted(first.owner, settled.length > 1) as Instance };
  if (first.is !== "instance" || settled.length === 1) return first;
  const instances = known as Instance[];
  const partial = known.length < settled.length || instances.some((option) => option.partial);
  const doubtful = settled.includes(UNKNOWN) || instances.some((option) => option.doubtful);
  const merged = isContainer(first.kind)
    ? container(first.kind, (at) => allOf(instances.map((option) => contentsOf(option, at))))
    : first;
  return { ...merged, partial, doubtful, stream: instances.every((option) => option.stream) };
}

/** Whether two answers say the same. Items and evidence are not compared. */
function agree(a: Value, b: Value): boolean {
  if (a.is === "method" && b.is === "method") return a.name === b.name && agree(a.owner, b.owner);
  if (a.is !== "instance" || b.is !== "instance") return a === b || isSame(a, b);
  return a.kind === b.kind && !a.partial === !b.partial && !a.doubtful === !b.doubtful && !a.stream === !b.stream;
}

function isSame(a: Value, b: Value): boolean {
  if (a.is === "instance") return b.is === a.is && a.kind === b.kind;
  if (a.is === "external") return b.is === a.is && a.name === b.name;
  if (a.is === "module") return b.is === a.is && a.path === b.path;
  if (a.is === "method") return b.is === a.is && a.name === b.name && a.owner.kind === b.owner.kind;
  return "node" in a && "node" in b && a.is === b.is && a.node === b.node;
}
