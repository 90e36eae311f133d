/** What a name can refer to. `scopes.ts` works these out for a module. */
import type * as ast from "./ast.js";

export interface Scope {
  node: ast.Module | ast.FunctionDef | ast.ClassDef | ast.Lambda | ast.Comprehension;
  parent?: Scope;
  children: Scope[];
  bindings: Map<string, Binding[]>;
}

/** A name, or a path from one such as `self.orders` or `frames["a"]`. */
export type Reference = ast.Name | ast.Attribute | ast.Subscript;

/** The way into an unpacked value: positions, negative from the end, or `rest` for a starred target. */
export type UnpackPath = readonly (number | "rest")[];

export type BindingSource =
  | { kind: "assignment"; value?: ast.Expression; annotation?: ast.Expression; path: UnpackPath }
  | { kind: "augmented"; statement: ast.AugAssign }
  | { kind: "loop"; iterable: ast.Expression; path: UnpackPath }
  | { kind: "with"; context: ast.Expression }
  | { kind: "parameter"; parameter: ast.Parameter }
  /** `module` keeps the leading dots of a relative import. */
  | { kind: "import"; module: string; member?: string }
  | { kind: "definition"; definition: ast.FunctionDef | ast.ClassDef }
  /** Bound to something unknowable: a caught exception, a `case` capture, a deleted name. */
  | { kind: "opaque" }
  /** A path that has not been assigned on this branch, or that a call may have changed since. */
  | { kind: "unsettled" };

/** The ways forward from a definition. They are absent until `Scopes` is asked for them, and where there are none. */
interface Successors {
  readers: Reference[] | undefined;
  mergedInto: Merge[] | undefined;
}

export type Binding = BindingSource &
  Successors & {
    name: string;
    scope: Scope;
    /** The target, parameter, import or definition that binds. */
    node: ast.Node;
    /** Inside a branch or loop, or made from another function through `global` or `nonlocal`. */
    conditional: boolean;
  };

/** Where branches meet, or a loop starts again. A loop's merge can hold itself. */
export interface Merge extends Successors {
  kind: "merge";
  options: Definition[];
}

export type Definition = Binding | Merge;

/** The common kinds are spelt out, as that is several times faster than copying the source's fields. */
export function newBinding(
  source: BindingSource,
  name: string,
  node: ast.Node,
  scope: Scope,
  conditional: boolean,
): Binding {
  const { kind } = source;
  const readers = undefined;
  const mergedInto = undefined;
  if (kind === "assignment") {
    const { value, annotation, path } = source;
    return { kind, name, node, scope, conditional, readers, mergedInto, value, annotation, path };
  }
  if (kind === "import") {
    return { kind, name, node, scope, conditional, readers, mergedInto, module: source.module, member: source.member };
  }
  if (kind === "parameter")
    return { kind, name, node, scope, conditional, readers, mergedInto, parameter: source.parameter };
  return Object.assign(source, { name, node, scope, conditional, readers, mergedInto });
}

export function newMerge(options: Definition[]): Merge {
  return { kind: "merge", options, readers: undefined, mergedInto: undefined };
}

export function merged(options: (Definition | undefined)[]): Definition | undefined {
  if (options.length <= 1) return options[0];
  const distinct = (options.length === 2 && options[0] !== options[1] ? options : [...new Set(options)]).filter(
    (option) => option !== undefined,
  );
  return distinct.length > 1 ? newMerge(distinct) : distinct[0];
}

export function isPath(name: string): boolean {
  return name.includes(".") || name.includes("[");
}

/** A variable that hundreds of branches assign would otherwise cost that much at each of its reads. */
const MAX_BINDINGS = 100;

/** The bindings in a definition, nearest first. Past the limit, one opaque binding stands for the rest. */
export function flatten(definition: Definition | undefined): Binding[] {
  if (definition?.kind !== "merge") return definition ? [definition] : [];
  const bindings: Binding[] = [];
  const seen = new Set<Definition>([definition]);
  for (const item of seen) {
    if (item.kind === "merge") for (const option of item.options) seen.add(option);
    else if (bindings.length < MAX_BINDINGS) bindings.push(item);
    else return [...bindings, newBinding({ kind: "opaque" }, item.name, item.node, item.scope, true)];
  }
  return bindings;
}

/** `a.b["c"]` as text, for a short path that starts at a name. */
export function pathOf(node: ast.Node, depth = 0): string | undefined {
  if (node.kind === "Name") return node.id;
  if (depth > 5 || (node.kind !== "Attribute" && node.kind !== "Subscript")) return undefined;
  const step =
    node.kind === "Attribute" ? `.${node.name.text}` : node.index.kind === "Str" ? `[${node.index.value}]` : undefined;
  const object = step && pathOf(node.object, depth + 1);
  return object ? object + step : undefined;
}
