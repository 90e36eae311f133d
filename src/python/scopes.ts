import { append, partitionPoint } from "../shared/collections.js";
import type * as ast from "./ast.js";
import { Binder, type Read } from "./binder.js";
import { type Binding, type Definition, flatten, merged, type Reference, type Scope } from "./bindings.js";

/** Answers which bindings reach a read, and which reads a binding reaches. */
export class Scopes {
  private readonly binder: Binder;
  private readonly outerDefinitions = new Map<Scope, Map<string, Definition | undefined>>();
  private forward?: { readers: Map<Definition, Reference[]>; mergedInto: Map<Definition, Definition[]> };

  constructor(module: ast.Module, nodes: readonly ast.Node[]) {
    this.binder = new Binder(module, nodes);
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
    return merged([this.binder.moduleEnd.get(name), ...this.foreignTo(this.module, name)]);
  }

  /** What a read refers to; `undefined` for built-ins, star imports, injected names and paths never assigned. */
  definitionOf(node: ast.Node): Definition | undefined {
    const read = this.binder.readAt.get(node);
    return read && this.resolve(read);
  }

  /** Every binding that can reach a read. */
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
    const { readers, mergedInto } = (this.forward ??= this.linkForward());
    if (!mergedInto.has(binding)) return readers.get(binding)?.toSorted((a, b) => a.start - b.start) ?? [];
    const reached = new Set<Definition>([binding]);
    for (const definition of reached) for (const merge of mergedInto.get(definition) ?? []) reached.add(merge);
    return [...reached].flatMap((definition) => readers.get(definition) ?? []).sort((a, b) => a.start - b.start);
  }

  /** One step of `usesOf`: the reads of just this definition, and the merges that it flows into. */
  successorsOf(definition: Definition): { readers: readonly Reference[]; merges: readonly Definition[] } {
    const { readers, mergedInto } = (this.forward ??= this.linkForward());
    return { readers: readers.get(definition) ?? [], merges: mergedInto.get(definition) ?? [] };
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

  private linkForward(): NonNullable<Scopes["forward"]> {
    const readers = new Map<Definition, Reference[]>();
    const mergedInto = new Map<Definition, Definition[]>();
    this.binder.reads.forEach((read) => {
      const definition = this.resolve(read);
      if (definition) append(readers, definition, read.node);
    });
    const seen = new Set(readers.keys());
    for (const definition of seen) {
      if (definition.kind !== "merge") continue;
      for (const option of definition.options) {
        append(mergedInto, option, definition);
        seen.add(option);
      }
    }
    return { readers, mergedInto };
  }

  private resolve(read: Read): Definition | undefined {
    if (read.resolved !== null) return read.resolved;
    const { node } = read;
    const local = simplified(read.local);
    const isSettled = node.kind !== "Name" || (local && this.binder.foreign.size === 0);
    return (read.resolved = isSettled ? local : this.resolveName(node.id, read, local));
  }

  private resolveName(name: string, { scope }: Read, local: Definition | undefined): Definition | undefined {
    if (local) {
      let owner = scope;
      while (owner.parent && !owner.bindings.has(name) && owner.node.kind !== "FunctionDef") owner = owner.parent;
      return merged([local, ...this.foreignTo(owner, name)]);
    }
    let deferred: Scope | undefined = scope;
    while (deferred && deferred.node.kind !== "FunctionDef" && deferred.node.kind !== "Lambda")
      deferred = deferred.parent;
    if (!deferred) return merged(this.foreignTo(this.module, name));
    let known = this.outerDefinitions.get(deferred);
    if (!known) this.outerDefinitions.set(deferred, (known = new Map<string, Definition | undefined>()));
    if (!known.has(name) && !deferred.bindings.has(name)) {
      let outer = deferred.parent;
      while (outer && (outer.node.kind === "ClassDef" || !outer.bindings.has(name))) outer = outer.parent;
      const visible = visibleLater(outer?.bindings.get(name) ?? [], deferred);
      known.set(name, merged([...visible, ...this.foreignTo(outer ?? this.module, name)]));
    }
    return known.get(name);
  }
}

/** A function runs at some time after its `def`, so it can see the bindings in force there and all later ones. */
function visibleLater(bindings: Binding[], inner: Scope): Binding[] {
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
