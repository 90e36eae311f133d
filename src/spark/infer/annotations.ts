/** The value that a type annotation promises. */
import type * as ast from "../../python/ast.js";
import { lastName } from "../../python/walk.js";
import type { Inference } from "../inference.js";
import { classKind, lookAlikeOf } from "../libraries.js";
import {
  container,
  type ContainerKind,
  instance,
  isContainer,
  MIXED,
  oneOf,
  PENDING,
  UNKNOWN,
  type Value,
} from "../values.js";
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
  const bound = alias && boundOf(alias.node);
  if (bound) return annotationValue(inference.in(alias.file), bound, depth + 1);
  const type = inference.valueOf(node);
  // An annotation may name something that is defined further down.
  return instanceOf(
    inference,
    type === UNKNOWN && node.kind === "Name" ? lookUp(inference, node.id, node) : type,
    node,
  );
}

/** The `T` of `NewType("Name", T)` or `TypeVar("Name", bound=T)`. */
function boundOf(node: ast.Expression): ast.Expression | undefined {
  if (node.kind !== "Call") return undefined;
  if (lastName(node) === "NewType") return node.args[1];
  return lastName(node) === "TypeVar" ? node.keywords.find(({ name }) => name?.text === "bound")?.value : undefined;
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
  if (type.is !== "external") return type === PENDING ? PENDING : UNKNOWN;
  const kind = classKind(type.name) ?? lookAlikeOf(type.name);
  if (isContainer(kind)) return container(kind, () => UNKNOWN);
  if (kind) return instance(kind === "Window" ? "WindowSpec" : kind, inference.evidence("annotation", quote));
  return (type.name.startsWith("typing.") && genericValue(type.name.slice(7), [])) || UNKNOWN;
}

function lookUp(inference: Inference, dotted: string, quote: ast.Span): Value {
  const [first = "", ...rest] = dotted.split(".");
  const found = findExport(inference.project, inference.file, first);
  // A quoted `pyspark.sql.DataFrame` or `list` needs no import.
  const unimported = rest.length > 0 ? first : `builtins.${first}`;
  const root: Value =
    typeof found === "object" && "file" in found
      ? inference.in(found.file).valueOfDefinition(found.definition)
      : { is: "external", name: typeof found === "object" ? found.external : unimported };
  return rest.reduce((object, name) => memberValue(inference, object, name, quote), root);
}

const MAX_QUOTED_LENGTH = 300;

/** `"DataFrame"`, `"DataFrame | None"` and `"Optional[list[DataFrame]]"`. */
function quotedValue(inference: Inference, quote: ast.Span, text: string): Value {
  if (text.length > MAX_QUOTED_LENGTH) return UNKNOWN;
  const parse = (part: string): Value => quotedValue(inference, quote, part.trim());
  const options = splitOutsideBrackets(text, "|");
  if (options.length > 1) return union(options.map(parse));
  const [, generic, inner = ""] = /^(?:\w+\.)*(\w+)\[(.*)\]$/s.exec(text) ?? [];
  if (generic) {
    const parts = splitOutsideBrackets(inner, ",").filter((part) => part.trim() !== "...");
    return (
      genericValue(
        generic,
        parts.map((part) => () => parse(part)),
      ) ?? UNKNOWN
    );
  }
  if (text === "None") return instance("None");
  return /^[\w.]+$/.test(text) ? instanceOf(inference, lookUp(inference, text, quote), quote) : UNKNOWN;
}

function splitOutsideBrackets(text: string, separator: string): string[] {
  const parts: string[] = [];
  let [depth, start] = [0, 0];
  for (let at = 0; at <= text.length; at++) {
    if (text[at] === "[") depth++;
    else if (text[at] === "]") depth--;
    else if (at === text.length || (depth === 0 && text[at] === separator)) {
      parts.push(text.slice(start, at));
      start = at + 1;
    }
  }
  return parts;
}
