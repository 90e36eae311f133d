/** Walks a module in execution order and notes which definitions reach each read. */
import { append } from "../shared/collections.js";
import type * as ast from "./ast.js";
import {
  type Binding,
  type BindingSource,
  type Definition,
  merged,
  pathOf,
  type Reference,
  type Scope,
  type UnpackPath,
} from "./bindings.js";
import { type Changes, Flow, LoopHead } from "./flow.js";
import { NodeTable } from "./node-table.js";
import { slots } from "./walk.js";

/** Every call that is given an object revisits its followed paths, so their number is bounded. */
const MAX_FOLLOWED_PATHS = 100;

export interface Read {
  node: Reference;
  scope: Scope;
  /** Absent when nothing in the same function has bound it. */
  local: Definition | undefined;
  /** `local`, completed with what outer scopes bind. `null` until somebody asks. */
  resolved: Definition | undefined | null;
}

export class Binder {
  /** In the order that they run. */
  readonly reads: Read[] = [];
  readonly readAt: NodeTable<Read>;
  readonly bindings: NodeTable<Binding>;
  readonly scopes = new Map<ast.Node, Scope>();
  /** Bindings made through `global` and `nonlocal`, by the scope that owns the name, then by name. */
  readonly foreign = new Map<Scope, Map<string, Binding[]>>();
  readonly starImports: ast.ImportFrom[] = [];
  readonly moduleScope: Scope;
  readonly moduleEnd = new Flow();

  private scope: Scope;
  private flow = this.moduleEnd;
  private loop?: LoopHead;
  private declaredOuter = new Map<string, ast.Global>();
  /** The paths assigned in this function, by the name they start from. */
  private paths = new Map<string, Set<string>>();
  /** What the enclosing `try` bodies have bound so far. */
  private tryLogs: Binding[][] = [];
  private readonly functions: { node: ast.FunctionDef; parent: Scope }[] = [];

  constructor(module: ast.Module, nodes: readonly ast.Node[]) {
    this.readAt = new NodeTable(nodes);
    this.bindings = new NodeTable(nodes);
    this.scope = this.moduleScope = this.newScope(module, undefined);
    this.block(module.body);
    for (const { node, parent } of this.functions) {
      this.scope = this.newScope(node, parent);
      this.flow = new Flow();
      this.declaredOuter = new Map();
      this.paths = new Map();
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
    const [scope, flow] = [this.scope, this.flow];
    this.scope = this.newScope(node, scope);
    this.flow = new Flow(flow);
    visit();
    [this.scope, this.flow] = [scope, flow];
  }

  private bind(name: string, node: ast.Node, source: BindingSource): void {
    const declaration = this.scope.node.kind === "FunctionDef" ? this.declaredOuter.get(name) : undefined;
    // Each source is made for one binding, and completing it in place is several times faster than spreading it.
    const binding = source as Binding;
    binding.name = name;
    binding.node = node;
    binding.scope = this.scope;
    binding.conditional = declaration !== undefined || this.flow.parent !== undefined;
    append(declaration ? this.foreignBindings(name, declaration) : this.scope.bindings, name, binding);
    this.bindings.set(node, binding);
    this.flow.set(name, binding);
    if (this.tryLogs.length > 0) for (const log of this.tryLogs) log.push(binding);
    if (this.paths.has(name)) for (const path of this.paths.get(name) ?? []) this.flow.set(path, this.unsettled(path));
  }

  private foreignBindings(name: string, { isNonlocal }: ast.Global): Map<string, Binding[]> {
    let owner = isNonlocal ? this.scope.parent : undefined;
    while (owner && (owner.node.kind === "ClassDef" || !owner.bindings.has(name))) owner = owner.parent;
    const bindings = this.foreign.get(owner ?? this.moduleScope) ?? new Map<string, Binding[]>();
    this.foreign.set(owner ?? this.moduleScope, bindings);
    return bindings;
  }

  private unsettled(name: string): Binding {
    return { kind: "unsettled", name, node: this.scope.node, scope: this.scope, conditional: true };
  }

  private bindParameters(parameters: ast.Parameter[]): void {
    for (const parameter of parameters) this.bind(parameter.name.text, parameter, { kind: "parameter", parameter });
  }

  private bindTarget(target: ast.Expression, source: (path: UnpackPath) => BindingSource, path: UnpackPath = []): void {
    if (target.kind === "Name") {
      this.bind(target.id, target, source(path));
    } else if (target.kind === "Tuple" || target.kind === "List") {
      const star = target.items.findIndex((item) => item.kind === "Starred");
      target.items.forEach((item, i) => {
        if (item.kind === "Starred") this.bindTarget(item.value, source, [...path, "rest"]);
        else this.bindTarget(item, source, [...path, star >= 0 && i > star ? i - target.items.length : i]);
      });
    } else {
      this.children(target);
      const name = pathOf(target);
      if (!name) return;
      this.bind(name, target, source(path));
      const root = /^[^.[]*/.exec(name)?.[0] ?? name;
      const followed = this.paths.get(root) ?? new Set<string>();
      this.paths.set(root, followed);
      for (const longer of followed)
        if (longer.startsWith(name) && /[.[]/.test(longer.charAt(name.length)))
          this.flow.set(longer, this.unsettled(longer));
      if (followed.size < MAX_FOLLOWED_PATHS) followed.add(name);
      else if (!followed.has(name)) this.unsettle(name);
    }
  }

  private read(node: Reference, name: string): void {
    const read: Read = { node, scope: this.scope, local: this.flow.get(name), resolved: null };
    this.reads.push(read);
    this.readAt.set(node, read);
  }

  /** For a node whose children are all expressions. */
  private children(node: ast.Node): void {
    this.expressions(slots(node) as readonly (ast.Expression | undefined)[]);
  }

  private expressions(nodes: readonly (ast.Expression | undefined)[]): void {
    for (let i = 0; i < nodes.length; i++) this.expression(nodes[i]);
  }

  private expression(node: ast.Expression | undefined): void {
    if (!node) return;
    switch (node.kind) {
      case "Name":
        this.read(node, node.id);
        return;
      case "Str":
      case "Num":
        return;
      case "Attribute":
      case "Subscript": {
        this.expression(node.object);
        if (node.kind === "Subscript") this.expression(node.index);
        const path = this.paths.size > 0 || this.loop ? pathOf(node) : undefined;
        if (path) this.read(node, path);
        return;
      }
      case "Call":
        this.expression(node.callee);
        this.expressions(node.args);
        for (let i = 0; i < node.keywords.length; i++) this.expression(node.keywords[i]?.value);
        if (this.paths.size > 0) this.unsettlePaths(node);
        return;
      case "NamedExpr":
        this.expression(node.value);
        this.bind(node.target.id, node.target, { kind: "assignment", value: node.value, path: [] });
        return;
      case "Lambda":
        for (const parameter of node.parameters) this.children(parameter);
        this.inScope(node, () => {
          this.bindParameters(node.parameters);
          this.expression(node.body);
        });
        return;
      case "Comprehension":
        this.inScope(node, () => {
          for (const { target, iterable, conditions } of node.clauses) {
            this.expression(iterable);
            this.bindTarget(target, (path) => ({ kind: "loop", iterable, path }));
            for (const condition of conditions) this.expression(condition);
          }
          this.expression(node.key);
          this.expression(node.element);
        });
        return;
      default:
        this.children(node);
    }
  }

  /** `self.load()` and `load(self)` may reassign `self.orders`. */
  private unsettlePaths(call: ast.Call): void {
    if (call.callee.kind === "Attribute") this.unsettlePathsFrom(call.callee.object);
    call.args.forEach((argument) => this.unsettlePathsFrom(argument));
  }

  private unsettlePathsFrom(object: ast.Expression): void {
    if (object.kind === "Name") this.paths.get(object.id)?.forEach((path) => this.unsettle(path));
  }

  private unsettle(path: string): void {
    const known = this.flow.get(path);
    const isUnsettled = known?.kind === "merge" && known.options.at(-1)?.kind === "unsettled";
    if (known && !isUnsettled) this.flow.set(path, { kind: "merge", options: [known, this.unsettled(path)] });
  }

  private block(statements: ast.Statement[]): void {
    for (let i = 0; i < statements.length; i++) this.statement(statements[i] as ast.Statement);
  }

  private statement(node: ast.Statement): void {
    switch (node.kind) {
      case "Assign": {
        const { value, annotation } = node;
        this.expression(value);
        this.expression(annotation);
        for (const target of node.targets)
          this.bindTarget(target, (path) => ({ kind: "assignment", value, annotation, path }));
        return;
      }
      case "AugAssign":
        this.children(node);
        this.bindTarget(node.target, () => ({ kind: "augmented", statement: node }));
        return;
      case "Delete":
        this.children(node);
        for (const target of node.values) this.bindTarget(target, () => ({ kind: "opaque" }));
        return;
      case "Import":
      case "ImportFrom":
        this.bindImports(node);
        return;
      case "Global":
        if (this.scope !== this.moduleScope) for (const name of node.names) this.declaredOuter.set(name, node);
        return;
      case "FunctionDef":
      case "ClassDef":
        this.definition(node);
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
      case "If":
        this.choose(node);
        return;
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
    for (const imported of node.names) {
      const [name, alias] = [imported.name.text, imported.alias?.text];
      if (node.kind === "Import") {
        const module = alias ? name : (name.split(".")[0] ?? name);
        this.bind(alias ?? module, imported, { kind: "import", module });
      } else if (name === "*") this.starImports.push(node);
      else this.bind(alias ?? name, imported, { kind: "import", module: node.module.text, member: name });
    }
  }

  private definition(node: ast.FunctionDef | ast.ClassDef): void {
    for (const decorator of node.decorators) this.expression(decorator);
    if (node.kind === "FunctionDef") {
      for (const parameter of node.parameters) this.children(parameter);
      this.expression(node.returns);
      this.functions.push({ node, parent: this.scope });
    } else {
      for (const base of node.bases) this.expression(base);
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
    this.join([...branches, this.branch(rest)]);
  }

  private join(branches: Flow[]): void {
    const live = branches.filter((branch) => !branch.ended);
    if (live.length === 0) this.flow.ended = true;
    this.mergeChanges(live.map((branch) => branch.changes));
  }

  /** Continues with any one of these alternatives; a name that one leaves alone keeps its present definition. */
  private mergeChanges(alternatives: Changes[]): void {
    const byName = new Map<string, Definition[]>();
    for (const changes of alternatives) for (const [name, definition] of changes) append(byName, name, definition);
    for (const [name, options] of byName) {
      const before = (): Definition | undefined =>
        this.flow.get(name) ?? (/[.[]/.test(name) ? this.unsettled(name) : undefined);
      const definition = merged(options.length < alternatives.length ? [before(), ...options] : options);
      if (definition) this.flow.set(name, definition);
    }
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
    for (const [name, definition] of turns.flatMap((changes) => [...changes])) {
      const merge = head.merges.get(name);
      if (merge?.options.length === 0 && /[.[]/.test(name)) merge.options.push(this.unsettled(name));
      merge?.options.push(definition);
    }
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
        this.flow.set(name, {
          kind: "merge",
          options: [this.flow.get(name), ...options].filter((option) => option !== undefined),
        });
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
