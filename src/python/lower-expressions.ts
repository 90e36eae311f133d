/** Turns the grammar's expression nodes into the typed tree. */
import { InputError } from "../shared/errors.js";
import { LIMITS } from "../shared/limits.js";
import type * as ast from "./ast.js";
import {
  attributeNode,
  callNode,
  keywordNode,
  nameNode,
  numNode,
  parameterNode,
  strNode,
  subscriptNode,
} from "./nodes.js";
import { decodeStringBody, splitStringLiteral } from "./strings.js";
import type { RawNode } from "./tree-sitter.js";
import { outerSpan } from "./walk.js";

export function field(node: RawNode, name: string): RawNode | undefined {
  const { children } = node;
  for (let i = 0; i < children.length; i++) if (children[i]?.field === name) return children[i];
  return undefined;
}

export function named(node: RawNode): readonly RawNode[] {
  const { children } = node;
  for (let i = 0; i < children.length; i++)
    if (children[i]?.type === "token") return children.filter((child) => child.type !== "token");
  return children;
}

const COMPREHENSIONS: Record<string, ast.Comprehension["produces"] | undefined> = {
  list_comprehension: "list",
  set_comprehension: "set",
  dictionary_comprehension: "dict",
  generator_expression: "generator",
};

export class ExpressionLowering {
  private depth = 0;

  constructor(protected readonly code: string) {}

  protected identifier({ start, end, lowered }: ast.Span & Partial<RawNode>): ast.Identifier {
    return { text: lowered?.kind === "Name" ? lowered.id : this.code.slice(start, end), start, end };
  }

  protected optional(node: RawNode | undefined): ast.Expression | undefined {
    return node && this.expression(node);
  }

  protected required(node: RawNode, name: string): ast.Expression {
    return this.optional(field(node, name)) ?? { kind: "Opaque", start: node.end, end: node.end };
  }

  protected all(nodes: readonly RawNode[]): ast.Expression[] {
    return nodes.map((node) => this.expression(node));
  }

  /** One expression, or the tuple that several separated by commas make. */
  protected tuple(nodes: readonly RawNode[], whole: ast.Span): ast.Expression {
    if (nodes.length === 1 && nodes[0]) return this.expression(nodes[0]);
    const items = this.all(nodes);
    return { kind: "Tuple", start: nodes[0]?.start ?? whole.start, end: nodes.at(-1)?.end ?? whole.end, items };
  }

  private only(node: RawNode): ast.Expression {
    return this.tuple(named(node), node);
  }

  first(nodes: readonly RawNode[]): ast.Expression {
    return this.expression(nodes[0] as RawNode);
  }

  expression(node: RawNode): ast.Expression {
    if (node.lowered) return node.lowered;
    if (++this.depth > LIMITS.expressionDepth)
      throw new InputError(`an expression is nested over ${LIMITS.expressionDepth} levels deep`);
    const lowered = this.lower(node);
    this.depth--;
    return lowered;
  }

  private lower(node: RawNode): ast.Expression {
    const { start, end } = node;
    switch (node.type) {
      case "identifier":
        return nameNode(start, end, this.code.slice(start, end));
      case "attribute":
      case "member_type":
      case "call":
      case "subscript":
      case "generic_type":
        return this.chain(node);
      case "string":
        return this.string([node], node);
      case "concatenated_string":
        return this.string(node.children, node);
      case "integer":
      case "float":
        return this.number(node);
      case "true":
      case "false":
        return { kind: "Bool", start, end, value: node.type === "true" };
      case "none":
        return { kind: "None", start, end };
      case "parenthesized_expression":
      case "parenthesized_list_splat":
        return parenthesized(this.only(node), { start, end });
      case "type":
      case "as_pattern_target":
        return node.children.length > 0 ? this.only(node) : this.expression({ ...node, type: "identifier" });
      case "list":
      case "list_pattern":
        return { kind: "List", start, end, items: this.all(named(node)) };
      case "tuple":
      case "tuple_pattern":
      case "expression_list":
      case "pattern_list":
        return { kind: "Tuple", start, end, items: this.all(named(node)) };
      case "set":
        return { kind: "Set", start, end, items: this.all(named(node)) };
      default:
        return this.compound(node);
    }
  }

  private compound(node: RawNode): ast.Expression {
    const { start, end } = node;
    switch (node.type) {
      case "dictionary":
        return { kind: "Dict", start, end, entries: named(node).map((entry) => this.entry(entry)) };
      case "binary_operator":
      case "boolean_operator":
      case "union_type":
        return this.operation(node);
      case "not_operator":
      case "unary_operator": {
        const operator = this.identifier({ start, end: start + (node.type === "not_operator" ? 3 : 1) });
        const operand = this.required(node, "argument");
        // The grammar was shown a `-` in place of a `*` that it rejects.
        if (operator.text === "*") return { kind: "Starred", start, end, value: operand };
        return { kind: "UnaryOp", start, end, operator, operand };
      }
      case "comparison_operator":
        return { kind: "Compare", start, end, operands: this.all(named(node)), operators: this.comparators(node) };
      case "conditional_expression": {
        const [body, test, orElse] = this.all(named(node));
        return body && test && orElse
          ? { kind: "IfExp", start, end, body, test, orElse }
          : { kind: "Opaque", start, end };
      }
      case "lambda":
        return { kind: "Lambda", start, end, parameters: this.parameters(node), body: this.required(node, "body") };
      case "named_expression": {
        const [target, value] = [this.required(node, "name"), this.required(node, "value")];
        return target.kind === "Name" ? { kind: "NamedExpr", start, end, target, value } : value;
      }
      case "await":
        return { kind: "Await", start, end, value: this.only(node) };
      case "yield": {
        const delegates = /^yield\s+from\b/.test(this.code.slice(start, end));
        return { kind: "Yield", start, end, value: this.optional(named(node)[0]), delegates };
      }
      case "list_splat":
      case "list_splat_pattern":
      case "splat_type":
        return { kind: "Starred", start, end, value: this.only(node) };
      case "slice":
        return { kind: "Slice", start, end, parts: this.all(named(node)) };
      default:
        return this.comprehension(node) ?? { kind: "Opaque", start, end };
    }
  }

  /** Builds `a.b(c)[d]` from its root outwards, so that a long chain needs no deep recursion. */
  private chain(outermost: RawNode): ast.Expression {
    const operand = outermost.children[0]?.lowered;
    if (operand) return this.link(operand, outermost, outermost.start);
    const links: RawNode[] = [];
    let root = outermost;
    while (CHAIN_LINKS.has(root.type) && root.children[0]) {
      links.push(root);
      root = root.children[0];
    }
    // The grammar can read `*a.b` as `(*a).b`.
    const lowered = this.expression(root);
    const starred = lowered.kind === "Starred" && !lowered.parentheses;
    let built = starred ? lowered.value : lowered;
    const start = starred ? outerSpan(built).start : outermost.start;
    for (let link = links.pop(); link; link = links.pop()) built = this.link(built, link, start);
    return starred ? { kind: "Starred", start: outermost.start, end: outermost.end, value: built } : built;
  }

  private link(object: ast.Expression, node: RawNode, start: number): ast.Expression {
    const { end } = node;
    const last = node.children[node.children.length - 1] ?? node;
    if (node.type === "attribute" || node.type === "member_type") {
      return attributeNode(start, object, this.identifier(last));
    }
    if (node.type === "call") {
      const { args, keywords } = this.arguments(last);
      return callNode(start, object, { start: last.start, end: last.end }, args, keywords);
    }
    const indexes = node.type === "generic_type" ? named(last) : named(node).slice(1);
    return subscriptNode(start, end, object, this.tuple(indexes, node));
  }

  protected arguments(list: RawNode): Pick<ast.Call, "args" | "keywords"> {
    if (list.type === "generator_expression") return { args: [this.expression(list)], keywords: [] };
    const args: ast.Expression[] = [];
    const keywords: ast.Keyword[] = [];
    for (let i = 0; i < list.children.length; i++) {
      const node = list.children[i] as RawNode;
      const { start, end } = node;
      if (node.lowered) args.push(node.lowered);
      else if (node.type === "keyword_argument") {
        const name = this.identifier(field(node, "name") ?? node);
        keywords.push(keywordNode(start, end, name, this.required(node, "value")));
      } else if (node.type === "dictionary_splat") {
        keywords.push(keywordNode(start, end, undefined, this.only(node)));
      } else if (node.type !== "token") {
        args.push(this.expression(node));
      }
    }
    // Growing an empty list reserves room for sixteen items, and a copy has none to spare.
    return { args: args.length > 0 ? args.slice() : args, keywords: keywords.length > 0 ? keywords.slice() : keywords };
  }

  private operation(node: RawNode): ast.Expression {
    const kind = node.type === "boolean_operator" ? "BoolOp" : "BinOp";
    const spine: RawNode[] = [];
    let leftmost = node;
    while (leftmost.type === node.type && leftmost.children[0]) {
      spine.push(leftmost);
      leftmost = leftmost.children[0];
    }
    let left = this.expression(leftmost);
    for (let step = spine.pop(); step; step = spine.pop()) {
      const [, token = step, operand = step] = step.children;
      const [operator, right] = [this.identifier(token), this.expression(operand)];
      left =
        kind === "BinOp"
          ? binary(left, operator, right)
          : { kind, start: step.start, end: step.end, left, operator, right };
    }
    return left;
  }

  private comparators(node: RawNode): ast.Identifier[] {
    return node.children
      .filter((child) => child.type === "token")
      .map(({ start, end }) => ({
        start,
        end,
        text: this.code
          .slice(start, end)
          .replace(/[\s\\]+/, " ")
          .replace("<>", "!="),
      }));
  }

  private entry(node: RawNode): ast.Dict["entries"][number] {
    if (node.type !== "pair") return { value: this.only(node) };
    return { key: this.required(node, "key"), value: this.required(node, "value") };
  }

  private comprehension(node: RawNode): ast.Comprehension | undefined {
    const produces = COMPREHENSIONS[node.type];
    const [body, ...rest] = named(node);
    if (!produces || !body) return undefined;
    const clauses: ast.Comprehension["clauses"] = [];
    for (const clause of rest) {
      if (clause.type === "if_clause") clauses.at(-1)?.conditions.push(this.only(clause));
      else
        clauses.push({
          target: this.required(clause, "left"),
          iterable: this.required(clause, "right"),
          conditions: [],
        });
    }
    const { key, value } = body.type === "pair" ? this.entry(body) : { key: undefined, value: this.expression(body) };
    return { kind: "Comprehension", start: node.start, end: node.end, produces, key, element: value, clauses };
  }

  private number({ start, end, type }: RawNode): ast.Num {
    const digits = this.code.slice(start, end).replace(/_|[lLjJ]$/g, "");
    return numNode(start, end, Number(digits), type === "integer");
  }

  private string(pieces: RawNode[], { start, end }: ast.Span): ast.Str | ast.FString {
    const parts: ast.FString["parts"] = [];
    let isBytes = false;
    for (const piece of pieces) {
      const { prefix, body } = splitStringLiteral(this.code.slice(piece.start, piece.end));
      isBytes ||= prefix.includes("b");
      if (piece.children.length === 0) parts.push(decodeStringBody(body, prefix));
      for (const child of piece.children) {
        if (child.type === "string_content") {
          parts.push(decodeStringBody(this.code.slice(child.start, child.end), prefix));
        } else if (child.type === "interpolation") {
          const formatted = named(child).length > 1 || /=\s*}$/.test(this.code.slice(child.start, child.end));
          parts.push({ value: this.required(child, "expression"), formatted });
        }
      }
    }
    return parts.every((part) => typeof part === "string")
      ? strNode(start, end, parts.join(""), isBytes)
      : { kind: "FString", start, end, parts };
  }

  protected parameters(owner: RawNode): ast.Parameter[] {
    const parameters: ast.Parameter[] = [];
    let keywordOnly = false;
    for (const node of field(owner, "parameters")?.children ?? []) {
      keywordOnly ||= node.type === "keyword_separator";
      if (node.type === "token" || node.type.endsWith("_separator")) continue;
      const head = node.type.endsWith("_parameter") ? (node.children[0] ?? node) : node;
      const splat =
        head.type === "list_splat_pattern" ? "*" : head.type === "dictionary_splat_pattern" ? "**" : undefined;
      const name = this.identifier(splat ? (named(head)[0] ?? head) : head);
      const style = splat ?? (keywordOnly ? "keyword-only" : "positional");
      const [annotation, value] = [this.optional(field(node, "type")), this.optional(field(node, "value"))];
      parameters.push(parameterNode(node.start, node.end, name, style, annotation, value));
      keywordOnly ||= splat === "*";
    }
    return parameters;
  }
}

function parenthesized(inner: ast.Expression, parentheses: ast.Span): ast.Expression {
  inner.parentheses = parentheses;
  return inner;
}

const CHAIN_LINKS = new Set(["attribute", "member_type", "call", "subscript", "generic_type"]);

/** The grammar binds `^` tighter than `&`, and a leading `*` tighter than either; Python does the reverse. */
function binary(left: ast.Expression, operator: ast.Identifier, right: ast.Expression): ast.Expression {
  const [start, end] = [outerSpan(left).start, outerSpan(right).end];
  if (left.kind === "Starred") return { kind: "Starred", start, end, value: binary(left.value, operator, right) };
  if (operator.text === "&") {
    if (isBareXor(left)) return binary(left.left, left.operator, binary(left.right, operator, right));
    if (isBareXor(right)) return binary(binary(left, operator, right.left), right.operator, right.right);
  }
  if (operator.text === "^" && isBareXor(right)) {
    return binary(binary(left, operator, right.left), right.operator, right.right);
  }
  return { kind: "BinOp", start, end, left, operator, right };
}

function isBareXor(node: ast.Expression): node is ast.BinOp {
  return node.kind === "BinOp" && node.operator.text === "^" && !node.parentheses;
}
