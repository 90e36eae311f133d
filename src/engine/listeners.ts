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

interface NamedListeners {
  /** For a node whose name is not in `byName`. */
  always: Listener<ast.Node>[];
  /** These lists hold `always` too, so that rules keep their order. */
  byName: Map<string, Listener<ast.Node>[]>;
}

export interface Listeners {
  byApi: Map<string, Listener<SparkCall>[]>;
  names: NamedListeners;
  attributes: NamedListeners;
  calls: NamedListeners;
  /** For the other kinds of node. */
  byKind: Map<string, Listener<ast.Node>[]>;
  byFile: Listener<undefined>[];
  /** A method call by any other name is passed over without inference. */
  methodNames: Set<string>;
}

export const listenersOf = memoize((settings: Settings): Listeners => {
  const byApi: Listeners["byApi"] = new Map();
  const byKind: Listeners["byKind"] = new Map();
  const byFile: Listeners["byFile"] = [];
  const methodNames = new Set<string>();
  const none = (): NamedListeners => ({ always: [], byName: new Map() });
  const named: Record<NamedKind, NamedListeners> = { Name: none(), Attribute: none(), Call: none() };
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
      const listener = { rule, listen: listen as Listener<ast.Node>["listen"] };
      if (kind === "Name" || kind === "Attribute" || kind === "Call") add(named[kind], listener, names?.[kind]);
      else append(byKind, kind, listener);
    }
    if (file) byFile.push({ rule, listen: (_, context) => file(context) });
  }
  for (const [alias, api] of ALIASES) if (byApi.has(api)) methodNames.add(alias.split(".")[1] ?? "");
  return { byApi, names: named.Name, attributes: named.Attribute, calls: named.Call, byKind, byFile, methodNames };
});

function add(
  { always, byName }: NamedListeners,
  listener: Listener<ast.Node>,
  names: Iterable<string> | undefined,
): void {
  if (names) for (const name of new Set(names)) byName.set(name, [...(byName.get(name) ?? always), listener]);
  else for (const listeners of [always, ...byName.values()]) listeners.push(listener);
}
