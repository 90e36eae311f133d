/** Members of the project's own classes: methods, properties, class attributes and what methods assign to `self`. */
import type * as ast from "../../python/ast.js";
import type { Binding } from "../../python/bindings.js";
import { hasDecorator } from "../../python/walk.js";
import type { Inference } from "../inference.js";
import { classKind } from "../libraries.js";
import { type ClassValue, instance, kindOfValue, oneOf, UNKNOWN, type Value } from "../values.js";
import { returnValue } from "./functions.js";
import { memberValue } from "./members.js";

export function classBindings({ file, node }: ClassValue, name: string): Binding[] {
  return file.scopes.scopeOf(node)?.bindings.get(name) ?? [];
}

function selfBindings({ file, node }: ClassValue, name: string): Binding[] {
  return node.body.flatMap((method) => {
    const self = method.kind === "FunctionDef" ? method.parameters[0]?.name.text : undefined;
    return (
      (method.kind === "FunctionDef" && self && file.scopes.scopeOf(method)?.bindings.get(`${self}.${name}`)) || []
    );
  });
}

export function classMember(inference: Inference, owner: ClassValue, name: string, at: ast.Span): Value {
  const search = (type: ClassValue, seen: Set<ast.ClassDef>): Value => {
    if (seen.has(type.node)) return UNKNOWN;
    seen.add(type.node);
    const home = inference.in(type.file);
    const own = type.inherited ? [] : [...classBindings(type, name), ...selfBindings(type, name)];
    const method = own.find((binding) => binding.kind === "definition");
    if (method) return boundMember(inference, home.valueOfDefinition(method), { ...owner, inherited: false });
    const value = own.length > 0 ? oneOf(own.map((binding) => home.valueOfDefinition(binding))) : UNKNOWN;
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
