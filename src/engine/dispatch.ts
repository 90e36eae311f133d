/** One walk over a file that hands each node and each Spark call to the rules that asked for it. */
import type * as ast from "../python/ast.js";
import { lastName } from "../python/walk.js";
import type { SparkModel } from "../spark/model.js";
import { RuleContext } from "./context.js";
import { type Listener, type Listeners, listenersOf } from "./listeners.js";
import { type ActiveRule, runsWithoutSpark, type Settings } from "./rule.js";

export class Dispatcher {
  /** Rules that threw, with the first error of each. */
  readonly failures = new Map<ActiveRule, unknown>();
  /** By a rule's place in the settings, once it has had something to hear. `null` if it does not run on this file. */
  private readonly contexts: (RuleContext | null | undefined)[];

  constructor(
    private readonly spark: SparkModel,
    private readonly settings: Settings,
    private readonly mayHoldSpark: boolean,
  ) {
    this.contexts = new Array<undefined>(settings.rules.length).fill(undefined);
  }

  /** Runs the rules, and gives those that have reported something. */
  run(): RuleContext[] {
    const listeners = listenersOf(this.settings);
    this.walk(this.spark.file.nodes, listeners);
    this.notify(listeners.byFile, undefined);
    return this.contexts.filter((context): context is RuleContext => !!context && context.reports.length > 0);
  }

  /** For the rule at this place in the settings. */
  contextOf(rule: number): RuleContext | null {
    const active = this.settings.rules[rule];
    if (!active) return null;
    const runs = this.mayHoldSpark || runsWithoutSpark(active, this.spark.file.code);
    return (this.contexts[rule] ??= runs ? new RuleContext(this.spark, active, this.settings) : null);
  }

  private walk(nodes: readonly ast.Node[], listeners: Listeners): void {
    const { byKind, names, attributes } = listeners;
    for (let i = 0; i < nodes.length; i++) {
      const node = nodes[i] as ast.Node;
      const { kind } = node;
      let interested: Listener<ast.Node>[] | undefined;
      if (kind === "Name") interested = names.byName.get(node.id) ?? names.always;
      else if (kind === "Attribute") interested = attributes.byName.get(node.name.text) ?? attributes.always;
      else if (kind === "Call") this.visitCall(node, listeners);
      else interested = byKind.get(kind);
      if (interested !== undefined && interested.length > 0) this.notify(interested, node);
    }
  }

  private visitCall(node: ast.Call, { calls, methodNames, byApi }: Listeners): void {
    const name = lastName(node.callee) ?? "";
    const interested = calls.byName.get(name) ?? calls.always;
    if (interested.length > 0) this.notify(interested, node);
    if (!this.mayHoldSpark || (node.callee.kind === "Attribute" && !methodNames.has(name))) return;
    const call = this.spark.callOf(node);
    if (call === undefined) return;
    const exact = byApi.get(call.api);
    const general = byApi.get(call.wildcard);
    if (exact !== undefined) this.notify(exact, call);
    if (general !== undefined) this.notify(general, call);
  }

  private notify<Subject>(listeners: readonly Listener<Subject>[], subject: Subject): void {
    for (let i = 0; i < listeners.length; i++) {
      const { rule, listen } = listeners[i] as Listener<Subject>;
      const known = this.contexts[rule];
      const context = known === undefined ? this.contextOf(rule) : known;
      if (context === null) continue;
      try {
        listen(subject, context);
      } catch (error) {
        if (!this.failures.has(context.active)) this.failures.set(context.active, error);
      }
    }
  }
}
