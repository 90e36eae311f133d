/** Walks a module in execution order and notes which definitions reach each read. */
import { append } from "../shared/collections.js";
import type * as ast from "./ast.js";
import {
  type Binding,
  type BindingSource,
  type Definition,
  isPath,
  merged,
  newBinding,
  newMerge,
  pathOf,
  type Reference,
  type Scope,
  type UnpackPath,
} from "./bindings.js";
import { type Changes, Flow, LoopHead } from "./flow.js";
import { NodeTable } from "./node-table.js";
import { rootName, slots } from "./walk.js";

/** Every call that is given an object revisits its followed paths, so their number is bounded. */
const MAX_FOLLOWED_PATHS = 100;
const WHOLE: UnpackPath = [];

/** A read that has to be completed with what outer scopes bind, or with the rest of its loop. */
export interface OpenRead {
  kind: "read";
  scope: Scope;
  /** Absent when nothing in the same function has bound it. */
  local: Definition | undefined;
}

export class Binder {
  /** In the order that they run. */
  readonly reads: Reference[] = [];
  /** What each read refers to, where that is clear at once. */
  readonly readAt: NodeTable<Definition | OpenRead>;
  readonly bindings: NodeTable<Binding>;
  readonly scopes = new Map<ast.Node, Scope>();
  /** Bindings made through `global` and `nonlocal`, by the scope that owns the name, then by name. */
  readonly foreign = new Map<Scope, Map<string, Binding[]>>();
  readonly starImports: ast.ImportFrom[] = [];
  readonly moduleScope: Scope;
  readonly moduleEnd = new Flow();

  private scope: Scope;
  private flow = this.moduleEnd;
  private loop: LoopHead | undefined = undefined;
  private declaredOuter: Map<string, ast.Global> | undefined = undefined;
  /** The paths assigned in this function, by the name they start from. */
  private paths: Map<string, Set<string>> | undefined = undefined;
  /** What the enclosing `try` bodies have bound so far. */
  private tryLogs: Binding[][] = [];
  private readonly functions: { node: ast.FunctionDef; parent: Scope }[] = [];

  /** `hasForeign`: the module has a `global` or `nonlocal`, so that another function may bind any name. */
  constructor(
    module: ast.Module,
    nodes: readonly ast.Node[],
    private readonly hasForeign: boolean,
  ) {
    this.readAt = new NodeTable(nodes);
    this.bindings = new NodeTable(nodes);
    this.scope = this.moduleScope = this.newScope(module, undefined);
    this.block(module.body);
    for (let i = 0; i < this.functions.length; i++) {
      const { node, parent } = this.functions[i] as Binder["functions"][number];
      this.scope = this.newScope(node, parent);
      this.flow = new Flow();
      this.declaredOuter = this.paths = undefined;
      this.bindParameters(node.parameters);
      this.block(node.body);
    }
  }

  private newScope(node: Scope["node"], parent: Scope | undefined): Scope {
    const scope: Scope = { node, parent, children: [], bindings: new Map() };
    parent?.children.push(scope);
    this.scopes.set(node, scope);
    return scope;
  }

  private inScope(node: Scope["node"], visit: () => void): void {
    const { scope, flow } = this;
    this.scope = this.newScope(node, scope);
    this.flow = new Flow(flow);
    visit();
    this.scope = scope;
    this.flow = flow;
  }

  private bind(name: string, node: ast.Node, source: BindingSource): void {
    const { scope, flow, declaredOuter, paths } = this;
    const declaration =
      declaredOuter !== undefined && scope.node.kind === "FunctionDef" ? declaredOuter.get(name) : undefined;
    const binding = newBinding(source, name, node, scope, declaration !== undefined || flow.parent !== undefined);
    append(declaration ? this.foreignBindings(name, declaration) : scope.bindings, name, binding);
    this.bindings.set(node, binding);
    flow.set(name, binding);
    for (let i = 0; i < this.tryLogs.length; i++) this.tryLogs[i]?.push(binding);
    if (paths?.has(name)) for (const path of paths.get(name) ?? []) flow.set(path, this.unsettled(path));
  }

  private foreignBindings(name: string, { isNonlocal }: ast.Global): Map<string, Binding[]> {
    let owner = isNonlocal ? this.scope.parent : undefined;
    while (owner && (owner.node.kind === "ClassDef" || !owner.bindings.has(name))) owner = owner.parent;
    const bindings = this.foreign.get(owner ?? this.moduleScope) ?? new Map<string, Binding[]>();
    this.foreign.set(owner ?? this.moduleScope, bindings);
    return bindings;
  }

  private unsettled(name: string): Binding {
    return newBinding({ kind: "unsettled" }, name, this.scope.node, this.scope, true);
  }

  private bindParameters(parameters: ast.Parameter[]): void {
    for (let i = 0; i < parameters.length; i++) {
      const parameter = parameters[i] as ast.Parameter;
      this.bind(parameter.name.text, parameter, { kind: "parameter", parameter });
    }
  }

  private bindTarget(target: ast.Expression, source: (path: UnpackPath) => BindingSource, path = WHOLE): void {
    if (target.kind === "Name") this.bind(target.id, target, source(path));
    else if (target.kind === "Tuple" || target.kind === "List") this.bindItems(target.items, source, path);
    else this.bindPath(target, source(path));
  }

  private bindItems(items: ast.Expression[], source: (path: UnpackPath) => BindingSource, path: UnpackPath): void {
    const star = items.findIndex((item) => item.kind === "Starred");
    items.forEach((item, i) => {
      if (item.kind === "Starred") this.bindTarget(item.value, source, [...path, "rest"]);
      else this.bindTarget(item, source, [...path, star >= 0 && i > star ? i - items.length : i]);
    });
  }

  private bindPath(target: ast.Expression, source: BindingSource): void {
    this.children(target);
    const name = pathOf(target);
    if (!name) return;
    this.bind(name, target, source);
    const root = rootName(target) ?? name;
    const followed = this.paths?.get(root) ?? new Set<string>();
    (this.paths ??= new Map()).set(root, followed);
    followed.forEach((longer) => {
      if (longer.length > name.length && longer.startsWith(name) && /[.[]/.test(longer.charAt(name.length)))
        this.flow.set(longer, this.unsettled(longer));
    });
    if (followed.size < MAX_FOLLOWED_PATHS) followed.add(name);
    else if (!followed.has(name)) this.unsettle(name);
  }

  private read(node: Reference, name: string): void {
    const local = this.flow.get(name);
    const isClear = local !== undefined && local.kind !== "merge" && !this.hasForeign;
    this.reads.push(node);
    this.readAt.set(node, isClear ? local : { kind: "read", scope: this.scope, local });
  }

  /** For a node whose children are all expressions. */
  private children(node: ast.Node): void {
    this.expressions(slots(node) as readonly (ast.Expression | undefined)[]);
  }

  private expressions(nodes: readonly (ast.Expression | undefined)[]): void {
    for (let i = 0; i < nodes.length; i++) this.expression(nodes[i]);
  }

  private expression(node: ast.Expression | undefined): void {
    if (node === undefined) return;
    const { kind } = node;
    if (kind === "Name") this.read(node, node.id);
    else if (kind === "Str" || kind === "Num") return;
    else if (kind === "Attribute" || kind === "Subscript") {
      this.expression(node.object);
      if (kind === "Subscript") this.expression(node.index);
      const path = this.paths !== undefined || this.loop !== undefined ? pathOf(node) : undefined;
      if (path !== undefined) this.read(node, path);
    } else if (kind === "Call") {
      const { args, keywords } = node;
      this.expression(node.callee);
      for (let i = 0; i < args.length; i++) this.expression(args[i]);
      for (let i = 0; i < keywords.length; i++) this.expression(keywords[i]?.value);
      if (this.paths !== undefined) this.unsettlePaths(node);
    } else if (kind === "NamedExpr" || kind === "Lambda" || kind === "Comprehension") this.binding(node);
    else this.children(node);
  }

  /** The expressions that bind names. */
  private binding(node: ast.NamedExpr | ast.Lambda | ast.Comprehension): void {
    if (node.kind === "NamedExpr") {
      this.expression(node.value);
      this.bind(node.target.id, node.target, { kind: "assignment", value: node.value, path: WHOLE });
    } else if (node.kind === "Lambda") {
      for (const parameter of node.parameters) this.children(parameter);
      this.inScope(node, () => {
        this.bindParameters(node.parameters);
        this.expression(node.body);
      });
    } else {
      this.inScope(node, () => {
        for (const { target, iterable, conditions } of node.clauses) {
          this.expression(iterable);
          this.bindTarget(target, (path) => ({ kind: "loop", iterable, path }));
          this.expressions(conditions);
        }
        this.expression(node.key);
        this.expression(node.element);
      });
    }
  }

  /** `self.load()` and `load(self)` may reassign `self.orders`. */
  private unsettlePaths(call: ast.Call): void {
    if (call.callee.kind === "Attribute") this.unsettlePathsFrom(call.callee.object);
    for (let i = 0; i < call.args.length; i++) this.unsettlePathsFrom(call.args[i] as ast.Expression);
  }

  private unsettlePathsFrom(object: ast.Expression): void {
    const paths = object.kind === "Name" ? this.paths?.get(object.id) : undefined;
    if (paths !== undefined) for (const path of paths) this.unsettle(path);
  }

  private unsettle(path: string): void {
    const known = this.flow.get(path);
    const isUnsettled = known?.kind === "merge" && known.options.at(-1)?.kind === "unsettled";
    if (known && !isUnsettled) this.flow.set(path, newMerge([known, this.unsettled(path)]));
  }

  private block(statements: ast.Statement[]): void {
    for (let i = 0; i < statements.length; i++) this.statement(statements[i] as ast.Statement);
  }

  private statement(node: ast.Statement): void {
    const { kind } = node;
    if (kind === "ExprStatement") this.expression(node.value);
    else if (kind === "Assign") this.assign(node);
    else if (kind === "If") this.choose(node);
    else if (kind === "Import" || kind === "ImportFrom") this.bindImports(node);
    else if (kind === "FunctionDef" || kind === "ClassDef") this.definition(node);
    else this.rarerStatement(node);
  }

  private assign({ targets, value, annotation }: ast.Assign): void {
    this.expression(value);
    this.expression(annotation);
    const source = (path: UnpackPath): BindingSource => ({ kind: "assignment", value, annotation, path });
    for (let i = 0; i < targets.length; i++) this.bindTarget(targets[i] as ast.Expression, source);
  }

  private rarerStatement(node: ast.Statement): void {
    switch (node.kind) {
      case "AugAssign":
        this.children(node);
        this.bindTarget(node.target, () => ({ kind: "augmented", statement: node }));
        return;
      case "Delete":
        this.children(node);
        for (const target of node.values) this.bindTarget(target, () => ({ kind: "opaque" }));
        return;
      case "Global":
        if (this.scope !== this.moduleScope)
          for (const name of node.names) (this.declaredOuter ??= new Map()).set(name, node);
        return;
      case "With":
        for (const { context, target } of node.items) {
          this.expression(context);
          if (target)
            this.bindTarget(target, (path) => (path.length > 0 ? { kind: "opaque" } : { kind: "with", context }));
        }
        this.block(node.body);
        return;
      default:
        this.control(node);
    }
  }

  private control(node: ast.Statement): void {
    switch (node.kind) {
      case "For":
      case "While":
        this.repeat(node);
        return;
      case "Try":
        this.attempt(node);
        return;
      case "Match": {
        this.expression(node.subject);
        const cases = node.cases.map(({ captures, guard, body }) =>
          this.branch(body, () => {
            for (const capture of captures) this.bind(capture.id, capture, { kind: "opaque" });
            this.expression(guard);
          }),
        );
        this.join([...cases, this.branch([])]);
        return;
      }
      case "Break":
      case "Continue": {
        const jump = node.kind === "Break" ? "breaks" : "continues";
        this.loop?.[jump].push(this.flow.takeChanges(this.loop, jump));
        this.flow.ended = true;
        return;
      }
      default:
        this.children(node);
        this.flow.ended ||= node.kind === "Return" || node.kind === "Raise";
    }
  }

  private bindImports(node: ast.Import | ast.ImportFrom): void {
    for (let i = 0; i < node.names.length; i++) {
      const imported = node.names[i] as ast.ImportedName;
      const name = imported.name.text;
      const alias = imported.alias?.text;
      if (node.kind === "Import") {
        const module = alias ? name : (name.split(".")[0] ?? name);
        this.bind(alias ?? module, imported, { kind: "import", module });
      } else if (name === "*") this.starImports.push(node);
      else this.bind(alias ?? name, imported, { kind: "import", module: node.module.text, member: name });
    }
  }

  private definition(node: ast.FunctionDef | ast.ClassDef): void {
    this.expressions(node.decorators);
    if (node.kind === "FunctionDef") {
      node.parameters.forEach((parameter) => this.children(parameter));
      this.expression(node.returns);
      this.functions.push({ node, parent: this.scope });
    } else {
      this.expressions(node.bases);
      this.inScope(node, () => this.block(node.body));
    }
    this.bind(node.name.text, node, { kind: "definition", definition: node });
  }

  private branch(body: ast.Statement[], enter?: () => void): Flow {
    const outer = this.flow;
    const flow = (this.flow = new Flow(outer));
    enter?.();
    this.block(body);
    this.flow = outer;
    return flow;
  }

  /** Takes a run of `elif`s side by side, however long it is. */
  private choose(first: ast.If): void {
    const branches: Flow[] = [];
    let rest: ast.Statement[] = [first];
    for (let node = rest[0]; node?.kind === "If" && rest.length === 1; node = rest[0]) {
      this.expression(node.test);
      branches.push(this.branch(node.body));
      rest = node.orElse;
    }
    branches.push(this.branch(rest));
    this.join(branches);
  }

  private join(branches: Flow[]): void {
    const live = branches.filter((branch) => !branch.ended);
    if (live.length === 0) this.flow.ended = true;
    this.mergeChanges(live.map((branch) => branch.changes));
  }

  /** Continues with any one of these alternatives; a name that one leaves alone keeps its present definition. */
  private mergeChanges(alternatives: Changes[]): void {
    const byName = new Map<string, Definition[]>();
    const note = (definition: Definition, name: string): void => append(byName, name, definition);
    alternatives.forEach((changes) => changes.forEach(note));
    byName.forEach((options, name) => {
      const isKept = options.length < alternatives.length;
      const before = isKept ? (this.flow.get(name) ?? (isPath(name) ? this.unsettled(name) : undefined)) : undefined;
      if (before) options.unshift(before);
      this.flow.set(name, merged(options) as Definition);
    });
  }

  private repeat(node: ast.For | ast.While): void {
    if (node.kind === "For") this.expression(node.iterable);
    const [outer, outerLoop] = [this.flow, this.loop];
    const head = (this.flow = this.loop = new LoopHead(outer));
    const body = this.branch(node.body, () => {
      if (node.kind === "While") this.expression(node.test);
      else this.bindTarget(node.target, (path) => ({ kind: "loop", iterable: node.iterable, path }));
    });
    [this.flow, this.loop] = [outer, outerLoop];
    const turns = body.ended ? head.continues : [body.changes, ...head.continues];
    const feedBack = (definition: Definition, name: string): void => {
      const merge = head.merges.get(name);
      if (merge?.options.length === 0 && isPath(name)) merge.options.push(this.unsettled(name));
      merge?.options.push(definition);
    };
    for (const changes of turns) changes.forEach(feedBack);
    this.mergeChanges([new Map<string, Definition>(), ...turns, ...head.breaks]);
    if (node.orElse.length > 0)
      this.join([this.branch(node.orElse), ...(head.breaks.length > 0 ? [this.branch([])] : [])]);
  }

  private attempt(node: ast.Try): void {
    const log: Binding[] = [];
    const success = this.branch(node.orElse, () => {
      this.tryLogs.push(log);
      this.block(node.body);
      this.tryLogs.pop();
    });
    // The body can stop after any of its bindings.
    const interrupted = (): void => {
      const byName = new Map<string, Definition[]>();
      for (const binding of log) append(byName, binding.name, binding);
      for (const [name, options] of byName)
        this.flow.set(name, newMerge([this.flow.get(name), ...options].filter((option) => option !== undefined)));
    };
    const handlers = node.handlers.map((handler) =>
      this.branch(handler.body, () => {
        interrupted();
        this.expression(handler.type);
        if (handler.target) this.bindTarget(handler.target, () => ({ kind: "opaque" }));
      }),
    );
    this.join([success, ...handlers]);
    if (node.finalBody.length > 0 && this.flow.ended) interrupted();
    this.block(node.finalBody);
  }
}
