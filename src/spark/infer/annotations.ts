/** The value that a type annotation promises. */
import type * as ast from "../../python/ast.js";
import { lastName } from "../../python/walk.js";
import type { Inference } from "../inference.js";
import { classKind, lookAlikeOf } from "../libraries.js";
import { container, type ContainerKind, instance, MIXED, oneOf, UNKNOWN, type Value } from "../values.js";
import { definingExpression } from "./definitions.js";
import { findExport } from "./imports.js";
import { memberValue } from "./members.js";

const GENERIC_CONTAINERS = new Map<string, ContainerKind>([
  ...["list", "sequence", "mutablesequence", "collection"].map((name) => [name, "list"] as const),
  ...["iterable", "iterator", "generator"].map((name) => [name, "iterator"] as const),
  ...["dict", "mapping", "mutablemapping", "defaultdict", "ordereddict"].map((name) => [name, "dict"] as const),
  ["tuple", "tuple"],
  ["set", "set"],
]);

export function annotationValue(inference: Inference, node: ast.Expression, depth = 0): Value {
  if (depth > 8) return UNKNOWN;
  const inner = (part: ast.Expression | undefined): Value =>
    part ? annotationValue(inference, part, depth + 1) : UNKNOWN;
  if (node.kind === "None") return instance("None");
  if (node.kind === "Str") return quotedValue(inference, node, node.value);
  if (node.kind === "BinOp") return union([inner(node.left), inner(node.right)]);
  if (node.kind === "Subscript") {
    const parts = node.index.kind === "Tuple" ? node.index.items : [node.index];
    return (
      genericValue(
        lastName(node.object) ?? "",
        parts.filter((part) => part.kind !== "Opaque").map((part) => () => inner(part)),
      ) ?? inner(node.object)
    );
  }
  if (node.kind !== "Name" && node.kind !== "Attribute") return UNKNOWN;
  const alias = definingExpression(inference.project, inference.file, node);
  if (alias && ["Subscript", "BinOp", "Str"].includes(alias.node.kind))
    return annotationValue(inference.in(alias.file), alias.node, depth + 1);
  const type = inference.valueOf(node);
  // An annotation may name something that is defined further down.
  return instanceOf(
    inference,
    type === UNKNOWN && node.kind === "Name" ? lookUp(inference, node.id, node) : type,
    node,
  );
}

/** A union with a member that we do not know could be anything. */
function union(options: Value[]): Value {
  return options.includes(UNKNOWN) && options.some((option) => option.is === "instance" && option.kind !== "None")
    ? MIXED
    : oneOf(options);
}

function genericValue(name: string, parts: (() => Value)[]): Value | undefined {
  const part = (index: number): Value => parts.at(index)?.() ?? UNKNOWN;
  if (name === "Optional") return oneOf([part(0), instance("None")]);
  if (name === "Union") return union(parts.map((option) => option()));
  if (name === "Annotated" || name === "Final" || name === "ClassVar") return part(0);
  const kind = GENERIC_CONTAINERS.get(name.toLowerCase());
  if (kind === "tuple" && parts.length > 1) {
    return container(kind, (at) => (typeof at === "number" ? part(at) : oneOf(parts.map((option) => option()))));
  }
  return kind && container(kind, () => part(kind === "dict" ? 1 : 0));
}

function instanceOf(inference: Inference, type: Value, quote: ast.Span): Value {
  if (type.is === "class") return { ...type, is: "object" };
  if (type.is !== "external") return UNKNOWN;
  const kind = classKind(type.name) ?? lookAlikeOf(type.name);
  if (kind) return instance(kind === "Window" ? "WindowSpec" : kind, inference.evidence("annotation", quote));
  return (type.name.startsWith("typing.") && genericValue(type.name.slice(7), [])) || UNKNOWN;
}

function lookUp(inference: Inference, dotted: string, quote: ast.Span): Value {
  const [first = "", ...rest] = dotted.split(".");
  const found = findExport(inference.project, inference.file, first);
  if (typeof found !== "object") return UNKNOWN;
  const root: Value =
    "external" in found
      ? { is: "external", name: found.external }
      : inference.in(found.file).valueOfDefinition(found.definition);
  return rest.reduce((object, name) => memberValue(inference, object, name, quote), root);
}

/** `"DataFrame"`, `"DataFrame | None"` and `"list[DataFrame]"`. */
function quotedValue(inference: Inference, quote: ast.Span, text: string): Value {
  const [, generic, inner = ""] = /^\s*(?:\w+\.)?(\w+)\[([^[\]]*)\]\s*$/.exec(text) ?? [];
  const parse = (part: string): Value => quotedValue(inference, quote, part);
  if (generic)
    return (
      genericValue(
        generic,
        inner.split(",").map((part) => () => parse(part)),
      ) ?? UNKNOWN
    );
  if (text.includes("|")) return union(text.split("|").map(parse));
  return text.trim() === "None"
    ? instance("None")
    : instanceOf(inference, lookUp(inference, text.trim(), quote), quote);
}
