/** Which rules want to hear of what, worked out once for each configuration. */
import type * as ast from "../python/ast.js";
import { append, memoize } from "../shared/collections.js";
import { interned } from "../shared/text.js";
import { ALIASES, membersOf } from "../spark/api.js";
import type { SparkCall } from "../spark/spark-call.js";
import type { RuleContext } from "./context.js";
import type { NamedKind, Settings } from "./rule.js";

export interface Listener<Subject> {
  /** The rule's place in the settings. */
  rule: number;
  listen: (subject: Subject, context: RuleContext) => void;
}

export interface KindListeners {
  /** For a node whose name is not in `byName`. */
  always: Listener<ast.Node>[];
  /** These lists hold `always` too, so that rules keep their order. */
  byName: Map<string, Listener<ast.Node>[]>;
}

export interface Listeners {
  byApi: Map<string, Listener<SparkCall>[]>;
  byKind: Map<string, KindListeners>;
  byFile: Listener<undefined>[];
  /** A method call by any other name is passed over without inference. */
  methodNames: Set<string>;
}

export const listenersOf = memoize((settings: Settings): Listeners => {
  const { byApi, byKind, byFile, methodNames }: Listeners = {
    byApi: new Map(),
    byKind: new Map(),
    byFile: [],
    methodNames: new Set(),
  };
  for (const [rule, active] of settings.rules.entries()) {
    const { calls = {}, nodes = {}, names, file, appliesTo } = active.rule;
    if (appliesTo?.(settings) === false) continue;
    for (const [api, listen] of Object.entries(calls)) {
      if (!listen) continue;
      append(byApi, api, { rule, listen });
      const [owner = "", name = ""] = api.split(".");
      for (const member of name === "*" ? membersOf(owner) : [name]) methodNames.add(interned(member));
    }
    for (const [kind, listen] of Object.entries(nodes)) {
      const ofKind = byKind.get(kind) ?? { always: [], byName: new Map() };
      byKind.set(kind, ofKind);
      add(ofKind, { rule, listen: listen as Listener<ast.Node>["listen"] }, names?.[kind as NamedKind]);
    }
    if (file) byFile.push({ rule, listen: (_, context) => file(context) });
  }
  for (const [alias, api] of ALIASES) if (byApi.has(api)) methodNames.add(alias.split(".")[1] ?? "");
  return { byApi, byKind, byFile, methodNames };
});

function add(
  { always, byName }: KindListeners,
  listener: Listener<ast.Node>,
  names: Iterable<string> | undefined,
): void {
  if (names) for (const name of new Set(names)) byName.set(name, [...(byName.get(name) ?? always), listener]);
  else for (const listeners of [always, ...byName.values()]) listeners.push(listener);
}
