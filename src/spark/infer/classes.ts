/** Members of the project's own classes: methods, properties, class attributes and what methods assign to `self`. */
import type * as ast from "../../python/ast.js";
import type { Binding, Scope } from "../../python/bindings.js";
import { hasDecorator } from "../../python/walk.js";
import { append, memoize } from "../../shared/collections.js";
import type { Inference } from "../inference.js";
import { classKind } from "../libraries.js";
import { type ClassValue, instance, kindOfValue, oneOf, orNone, UNKNOWN, type Value } from "../values.js";
import { returnValue } from "./functions.js";
import { memberValue } from "./members.js";

export function classBindings({ file, node }: ClassValue, name: string): Binding[] {
  return file.scopes.scopeOf(node)?.bindings.get(name) ?? [];
}

/** What a class's methods assign to the attributes of their first parameter, by attribute. */
const attributeBindings = memoize((scope: Scope) => {
  const byAttribute = new Map<string, Binding[]>();
  for (const method of scope.children) {
    const self = method.node.kind === "FunctionDef" ? method.node.parameters[0]?.name.text : undefined;
    if (!self || (method.node.kind === "FunctionDef" && hasDecorator(method.node, "staticmethod"))) continue;
    for (const [path, bindings] of method.bindings) {
      if (path.startsWith(`${self}.`))
        for (const binding of bindings) append(byAttribute, path.slice(self.length + 1), binding);
    }
  }
  return byAttribute;
});

const NO_BINDINGS: Binding[] = [];

export function selfBindings({ file, node }: ClassValue, name: string): Binding[] {
  const scope = file.scopes.scopeOf(node);
  return (scope && attributeBindings(scope).get(name)) ?? NO_BINDINGS;
}

/** An attribute that only some later method assigns may still hold what a base class or a caller left in it. */
function isSetFromTheStart({ scope: { node }, conditional }: Binding): boolean {
  return node.kind !== "FunctionDef" || (!conditional && /^(?:__\w+__|setUp\w*|setup\w*)$/.test(node.name.text));
}

function assignedValue(home: Inference, type: ClassValue, name: string): Value {
  const assigned = selfBindings(type, name);
  const compute = (): Value => {
    const bindings = [...classBindings(type, name), ...assigned];
    const value = oneOf(bindings.map((binding) => home.valueOfDefinition(binding)));
    return bindings.some(isSetFromTheStart) ? value : orNone(value);
  };
  return assigned.length > 0 ? home.ask(assigned, compute) : compute();
}

export function classMember(inference: Inference, owner: ClassValue, name: string, at: ast.Span): Value {
  const search = (type: ClassValue, seen: Set<ast.ClassDef>): Value => {
    if (seen.has(type.node)) return UNKNOWN;
    seen.add(type.node);
    const home = inference.in(type.file);
    const own = type.inherited ? [] : classBindings(type, name);
    const method = own.find(
      (binding) =>
        binding.kind === "definition" &&
        !(binding.definition.kind === "FunctionDef" && hasDecorator(binding.definition, "overload")),
    );
    if (method) return boundMember(inference, home.valueOfDefinition(method), { ...owner, inherited: false });
    const value = type.inherited ? UNKNOWN : assignedValue(home, type, name);
    if (value !== UNKNOWN && kindOfValue(value) !== "None") return value;
    for (const base of type.node.bases) {
      const parent = home.valueOf(base.kind === "Subscript" ? base.object : base);
      const kind = parent.is === "external" ? classKind(parent.name) : undefined;
      const inherited =
        parent.is === "class"
          ? search(parent, seen)
          : kind
            ? memberValue(inference, instance(kind, home.evidence("origin", base)), name, at)
            : UNKNOWN;
      if (inherited !== UNKNOWN) return inherited;
    }
    // An attribute that is only ever `None` here is filled in from somewhere else.
    return UNKNOWN;
  };
  return search(owner, new Set());
}

function boundMember(inference: Inference, member: Value, owner: ClassValue): Value {
  if (member.is !== "function" || member.node.kind !== "FunctionDef" || hasDecorator(member.node, "staticmethod"))
    return member;
  if (hasDecorator(member.node, "classmethod")) return { ...member, self: { ...owner, is: "class" } };
  if (owner.is === "class") return member;
  const bound = { ...member, self: owner };
  return hasDecorator(member.node, "property", "cached_property", "lazy_property")
    ? returnValue(inference, bound)
    : bound;
}
