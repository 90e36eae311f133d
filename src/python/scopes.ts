import { partitionPoint } from "../shared/collections.js";
import type * as ast from "./ast.js";
import { Binder } from "./binder.js";
import { type Binding, type Definition, flatten, type Merge, merged, type Reference, type Scope } from "./bindings.js";

/** Answers which bindings reach a read, and which reads a binding reaches. */
export class Scopes {
  private readonly binder: Binder;
  private readonly outerDefinitions = new Map<Scope, Map<string, Definition | undefined>>();
  private isLinkedForward = false;

  constructor(module: ast.Module, nodes: readonly ast.Node[], hasForeign: boolean) {
    this.binder = new Binder(module, nodes, hasForeign);
  }

  get module(): Scope {
    return this.binder.moduleScope;
  }

  get starImports(): readonly ast.ImportFrom[] {
    return this.binder.starImports;
  }

  /** The scope that a module, function, class, lambda or comprehension opens. */
  scopeOf(node: Scope["node"]): Scope | undefined {
    return this.binder.scopes.get(node);
  }

  /** The binding made by an assignment target, parameter, imported name or definition. */
  bindingAt(node: ast.Node): Binding | undefined {
    return this.binder.bindings.get(node);
  }

  /** What importing `name` from this module gives. */
  exported(name: string): Definition | undefined {
    const { moduleEnd, foreign } = this.binder;
    return foreign.size === 0
      ? moduleEnd.get(name)
      : merged([moduleEnd.get(name), ...this.foreignTo(this.module, name)]);
  }

  /** What a read refers to; `undefined` for built-ins, star imports, injected names and paths never assigned. */
  definitionOf(node: ast.Node): Definition | undefined {
    const { readAt } = this.binder;
    const read = readAt.get(node);
    if (read === undefined || read.kind !== "read") return read;
    const local = simplified(read.local);
    const isSettled = node.kind !== "Name" || (local !== undefined && this.binder.foreign.size === 0);
    const definition = isSettled ? local : this.resolveName(node.id, read.scope, local);
    readAt.set(node, definition);
    return definition;
  }

  /** Every binding that can reach a read. Of very many, the furthest appear as one opaque binding. */
  bindingsOf(node: ast.Node): Binding[] {
    return flatten(this.definitionOf(node));
  }

  /** The binding of a read, when only one can reach it. */
  soleBindingOf(node: ast.Node): Binding | undefined {
    const definition = this.definitionOf(node);
    return definition?.kind === "merge" ? undefined : definition;
  }

  /** Every read that a binding can reach, in source order. */
  usesOf(binding: Binding): Reference[] {
    this.linkForward();
    return binding.mergedInto ? this.usesOfAny([binding]) : (binding.readers?.toSorted(byStart) ?? []);
  }

  /** Every read that one of these bindings can reach, each once, in source order. */
  usesOfAny(bindings: readonly Binding[]): Reference[] {
    this.linkForward();
    const reached = new Set<Definition>(bindings);
    for (const { mergedInto = [] } of reached) for (const merge of mergedInto) reached.add(merge);
    return [...reached].flatMap(({ readers }) => readers ?? []).sort(byStart);
  }

  /** One step of `usesOf`: the reads of just this definition, and the merges that it flows into. */
  successorsOf(definition: Definition): { readers: readonly Reference[]; merges: readonly Definition[] } {
    this.linkForward();
    return { readers: definition.readers ?? NONE, merges: definition.mergedInto ?? NONE };
  }

  /** Every definition that can reach one of these reads. */
  definitionsReaching(reads: readonly ast.Node[]): Set<Definition> {
    const reached = new Set(reads.flatMap((read) => this.definitionOf(read) ?? []));
    for (const item of reached) if (item.kind === "merge") for (const option of item.options) reached.add(option);
    return reached;
  }

  private foreignTo(owner: Scope | undefined, name: string): Binding[] {
    return (owner && this.binder.foreign.get(owner)?.get(name)) ?? [];
  }

  private linkForward(): void {
    if (this.isLinkedForward) return;
    this.isLinkedForward = true;
    const { reads } = this.binder;
    const merges = new Set<Merge>();
    for (let i = 0; i < reads.length; i++) {
      const node = reads[i] as Reference;
      const definition = this.definitionOf(node);
      if (definition === undefined) continue;
      if (definition.readers === undefined) definition.readers = [node];
      else definition.readers.push(node);
      if (definition.kind === "merge") merges.add(definition);
    }
    merges.forEach((merge) =>
      merge.options.forEach((option) => {
        (option.mergedInto ??= []).push(merge);
        if (option.kind === "merge") merges.add(option);
      }),
    );
  }

  private resolveName(name: string, scope: Scope, local: Definition | undefined): Definition | undefined {
    if (local) {
      let owner = scope;
      while (owner.parent && !owner.bindings.has(name) && owner.node.kind !== "FunctionDef") owner = owner.parent;
      return merged([local, ...this.foreignTo(owner, name)]);
    }
    let deferred: Scope | undefined = scope;
    while (deferred && deferred.node.kind !== "FunctionDef" && deferred.node.kind !== "Lambda")
      deferred = deferred.parent;
    const hasForeign = this.binder.foreign.size > 0;
    if (!deferred) return hasForeign ? merged(this.foreignTo(this.module, name)) : undefined;
    if (deferred.bindings.has(name)) return undefined;
    let outer = deferred.parent;
    while (outer && (outer.node.kind === "ClassDef" || !outer.bindings.has(name))) outer = outer.parent;
    const bindings = outer?.bindings.get(name) ?? NONE;
    if (bindings.length <= 1 && !hasForeign) return bindings[0];
    let known = this.outerDefinitions.get(deferred);
    if (!known) this.outerDefinitions.set(deferred, (known = new Map<string, Definition | undefined>()));
    if (!known.has(name))
      known.set(name, merged([...visibleLater(bindings, deferred), ...this.foreignTo(outer ?? this.module, name)]));
    return known.get(name);
  }
}

const NONE: readonly never[] = [];
const byStart = (a: ast.Span, b: ast.Span): number => a.start - b.start;

/** A function runs at some time after its `def`, so it can see the bindings in force there and all later ones. */
function visibleLater(bindings: readonly Binding[], inner: Scope): Binding[] {
  let first = Math.max(0, partitionPoint(bindings, (binding) => binding.node.start < inner.node.start) - 1);
  while (first > 0 && bindings[first]?.conditional) first--;
  return bindings.slice(first);
}

/** Sees through the merge at the top of a loop that never rebinds the name. */
function simplified(definition: Definition | undefined): Definition | undefined {
  let current = definition;
  for (let hops = 0; current?.kind === "merge" && current.options.length <= 1 && hops < 100; hops++)
    current = current.options[0];
  return current;
}
