/** One walk over a file that hands each node and each Spark call to the rules that asked for it. */
import type * as ast from "../python/ast.js";
import { append, memoize } from "../shared/collections.js";
import { ALIASES, membersOf } from "../spark/api.js";
import type { SparkModel } from "../spark/model.js";
import type { SparkCall } from "../spark/spark-call.js";
import { RuleContext } from "./context.js";
import { type ActiveRule, runsWithoutSpark, type Settings } from "./rule.js";

interface Listener<Subject> {
  /** The rule's place in the settings. */
  rule: number;
  listen: (subject: Subject, context: RuleContext) => void;
}

interface Listeners {
  byApi: Map<string, Listener<SparkCall>[]>;
  byKind: Map<string, Listener<ast.Node>[]>;
  byFile: Listener<undefined>[];
  /** A method call by any other name is passed over without inference. */
  methodNames: Set<string>;
}

const listenersOf = memoize((settings: Settings): Listeners => {
  const listeners: Listeners = { byApi: new Map(), byKind: new Map(), byFile: [], methodNames: new Set() };
  for (const [rule, active] of settings.rules.entries()) {
    for (const [api, listen] of Object.entries(active.rule.calls ?? {})) {
      if (!listen) continue;
      append(listeners.byApi, api, { rule, listen });
      const [owner = "", name = ""] = api.split(".");
      for (const member of name === "*" ? membersOf(owner) : [name]) listeners.methodNames.add(member);
    }
    for (const [kind, listen] of Object.entries(active.rule.nodes ?? {})) {
      append(listeners.byKind, kind, { rule, listen: listen as Listener<ast.Node>["listen"] });
    }
    const { file } = active.rule;
    if (file) listeners.byFile.push({ rule, listen: (_, context) => file(context) });
  }
  for (const [alias, api] of ALIASES)
    if (listeners.byApi.has(api)) listeners.methodNames.add(alias.split(".")[1] ?? "");
  return listeners;
});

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

  for (let i = 0; i < nodes.length; i++) {
    const node = nodes[i] as ast.Node;
    const { kind } = node;
    notify(byKind.get(kind), node);
    if (kind !== "Call" || !mayHoldSpark) continue;
    if (node.callee.kind === "Attribute" && !methodNames.has(node.callee.name.text)) continue;
    const call = spark.callOf(node);
    if (!call) continue;
    notify(byApi.get(call.api), call);
    notify(byApi.get(call.wildcard), call);
  }
  notify(byFile, undefined);
  return { contexts: contexts.filter((context) => context !== undefined), failures };
}
