/** One walk over a file that hands each node and each Spark call to the rules that asked for it. */
import type * as ast from "../python/ast.js";
import { lastName } from "../python/walk.js";
import type { SparkModel } from "../spark/model.js";
import { RuleContext } from "./context.js";
import { type KindListeners, type Listener, listenersOf } from "./listeners.js";
import { type ActiveRule, runsWithoutSpark, type Settings } from "./rule.js";

export interface Dispatched {
  contexts: RuleContext[];
  /** Rules that threw, with the first error of each. */
  failures: Map<ActiveRule, unknown>;
}

export function dispatch(spark: SparkModel, settings: Settings, mayHoldSpark: boolean): Dispatched {
  const { byApi, byKind, byFile, methodNames } = listenersOf(settings);
  const { nodes, code } = spark.file;
  const contexts = settings.rules.map((active) =>
    mayHoldSpark || runsWithoutSpark(active, code) ? new RuleContext(spark, active, settings) : undefined,
  );
  const failures = new Map<ActiveRule, unknown>();
  const notify = <Subject>(listeners: Listener<Subject>[] | undefined, subject: Subject): void => {
    for (let i = 0; listeners !== undefined && i < listeners.length; i++) {
      const { rule, listen } = listeners[i] as Listener<Subject>;
      const context = contexts[rule];
      if (context === undefined) continue;
      try {
        listen(subject, context);
      } catch (error) {
        if (!failures.has(context.active)) failures.set(context.active, error);
      }
    }
  };

  const [names, attributes, calls] = ["Name", "Attribute", "Call"].map((kind) => byKind.get(kind));
  const notifyByName = (listeners: KindListeners | undefined, node: ast.Node, name: string): void => {
    const interested = listeners && (listeners.byName.get(name) ?? listeners.always);
    if (interested !== undefined && interested.length > 0) notify(interested, node);
  };
  const visit = (node: ast.Node): void => {
    const { kind } = node;
    if (kind === "Name") return notifyByName(names, node, node.id);
    if (kind === "Attribute") return notifyByName(attributes, node, node.name.text);
    if (kind !== "Call") return notify(byKind.get(kind)?.always, node);
    const name = lastName(node.callee) ?? "";
    notifyByName(calls, node, name);
    const call = mayHoldSpark && (node.callee.kind !== "Attribute" || methodNames.has(name)) && spark.callOf(node);
    if (!call) return;
    notify(byApi.get(call.api), call);
    notify(byApi.get(call.wildcard), call);
  };

  nodes.forEach(visit);
  notify(byFile, undefined);
  return { contexts: contexts.filter((context) => context !== undefined), failures };
}
