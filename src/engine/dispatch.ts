/** One walk over a file that hands each node and each Spark call to the rules that asked for it. */
import type * as ast from "../python/ast.js";
import { append, memoize } from "../shared/collections.js";
import { ALIASES, membersOf } from "../spark/api.js";
import type { SparkModel } from "../spark/model.js";
import type { SparkCall } from "../spark/spark-call.js";
import { RuleContext } from "./context.js";
import { type ActiveRule, runsWithoutSpark, type Settings } from "./rule.js";

interface Listener<Subject> {
  active: ActiveRule;
  listen: (subject: Subject, context: RuleContext) => void;
}

interface Listeners {
  byApi: Map<string, Listener<SparkCall>[]>;
  byKind: Map<string, Listener<ast.Node>[]>;
  /** A method call by any other name is passed over without inference. */
  methodNames: Set<string>;
}

const listenersOf = memoize((settings: Settings): Listeners => {
  const listeners: Listeners = { byApi: new Map(), byKind: new Map(), methodNames: new Set() };
  for (const active of settings.rules) {
    for (const [api, listen] of Object.entries(active.rule.calls ?? {})) {
      if (!listen) continue;
      append(listeners.byApi, api, { active, listen });
      const [owner = "", name = ""] = api.split(".");
      for (const member of name === "*" ? membersOf(owner) : [name]) listeners.methodNames.add(member);
    }
    for (const [kind, listen] of Object.entries(active.rule.nodes ?? {})) {
      append(listeners.byKind, kind, { active, listen: listen as Listener<ast.Node>["listen"] });
    }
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
  const { byApi, byKind, methodNames } = listenersOf(settings);
  const running = settings.rules.filter((active) => mayHoldSpark || runsWithoutSpark(active, spark.file.code));
  const contexts = new Map(running.map((active) => [active, new RuleContext(spark, active, settings)]));
  const failures = new Map<ActiveRule, unknown>();
  const notify = <Subject>(listeners: Listener<Subject>[] | undefined, subject: Subject): void => {
    if (!listeners) return;
    for (const { active, listen } of listeners) {
      const context = contexts.get(active);
      try {
        if (context) listen(subject, context);
      } catch (error) {
        if (!failures.has(active)) failures.set(active, error);
      }
    }
  };

  for (const node of spark.file.nodes) {
    notify(byKind.get(node.kind), node);
    if (
      node.kind !== "Call" ||
      !mayHoldSpark ||
      (node.callee.kind === "Attribute" && !methodNames.has(node.callee.name.text))
    )
      continue;
    const call = spark.callOf(node);
    if (!call) continue;
    notify(byApi.get(call.api), call);
    notify(byApi.get(call.wildcard), call);
  }
  notify(
    running.map((active) => ({ active, listen: (_, context) => active.rule.file?.(context) })),
    undefined,
  );
  return { contexts: [...contexts.values()], failures };
}
