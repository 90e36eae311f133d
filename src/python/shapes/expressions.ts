/**
 * Makes expressions of the tokens on the stack. Plain forms, whose items are only set side by side, are put together here.
 * Operators, and every other form, go by their shape to the grammar.
 */
import { LIMITS } from "../../shared/limits.js";
import type * as ast from "../ast.js";
import type { ExpressionLowering } from "../lower-expressions.js";
import { callNode, keywordNode, subscriptNode } from "../nodes.js";
import type { RawNode } from "../tree-sitter.js";
import type { ShapeCache } from "./cache.js";
import type { TokenStack } from "./stack.js";
import { idsOf, isOperand, NAME, tableOf } from "./tokens.js";

const [OPEN_PARENTHESIS, OPEN_BRACKET, OPEN_BRACE] = idsOf("(", "[", "{");
const [CLOSE_PARENTHESIS, CLOSE_BRACKET, CLOSE_BRACE] = idsOf(")", "]", "}");
const [COMMA, COLON, EQUALS, STAR, STARS, LAMBDA] = idsOf(",", ":", "=", "*", "**", "lambda");
const IS_INFIX = tableOf("+ - * / // % @ ** & | ^ ~ << >> < > <= >= == != and or not in is if else");
/** How many levels the grammar's tree has for a plain form, at most. */
const PLAIN_DEPTH = 4;
/** Well inside every limit on depth, so that a line which is near one meets the code that enforces it. */
export const MAX_DEPTH = Math.min(LIMITS.treeDepth, LIMITS.expressionDepth) / 2;

export class ExpressionBuilder {
  /** How many levels the latest result has above its operands, at most. */
  depth = 0;
  private readonly lowerExpression: (roots: RawNode[]) => ast.Expression;
  private readonly items: ast.Expression[] = [];

  constructor(
    private readonly shapes: ShapeCache,
    private readonly stack: TokenStack,
    lowering: ExpressionLowering,
  ) {
    this.lowerExpression = lowering.first.bind(lowering);
  }

  /** For the tokens from `base` up: a pair of brackets, after the operand that they call or index if there is one. */
  brackets(base: number): ast.Expression | undefined {
    const { ids, top } = this.stack;
    const isTrailer = isOperand(ids[base] as number);
    const opener = ids[isTrailer ? base + 1 : base];
    const closer = ids[top - 1];
    let plain: ast.Expression | undefined;
    this.depth = 0;
    if (opener === OPEN_PARENTHESIS && closer === CLOSE_PARENTHESIS)
      plain = isTrailer ? this.call(base) : this.sequence(base, "Tuple");
    else if (opener === OPEN_BRACKET && closer === CLOSE_BRACKET)
      plain = isTrailer ? this.subscript(base) : this.sequence(base, "List");
    else if (opener === OPEN_BRACE && closer === CLOSE_BRACE) plain = this.dictionary(base);
    else return undefined;
    this.depth += PLAIN_DEPTH;
    return plain ?? this.byShape(base, top);
  }

  /** For one operand, or several with operators between them; also as the body of a `lambda` of one parameter. */
  operation(from: number, to: number): ast.Expression | undefined {
    const { ids, values } = this.stack;
    if (to - from <= 1) return to > from && isOperand(ids[from] as number) ? values[from] : undefined;
    const isLambda = ids[from] === LAMBDA && ids[from + 1] === NAME && ids[from + 2] === COLON;
    for (let i = isLambda ? from + 3 : from; i < to; i++) {
      const id = ids[i] as number;
      if (!isOperand(id) && !IS_INFIX[id]) return undefined;
    }
    return ids[from] === STAR || ids[from] === STARS ? undefined : this.byShape(from, to);
  }

  private byShape(from: number, to: number): ast.Expression | undefined {
    const template = this.shapes.find(this.stack.ids, from, to, "expression");
    if (template === undefined || template.depth > MAX_DEPTH / 2) return undefined;
    if (template.depth > this.depth) this.depth = template.depth;
    return template.lend(this.stack, from, this.lowerExpression);
  }

  private call(base: number): ast.Call | undefined {
    const { ids, starts, ends, values, top } = this.stack;
    const { items } = this;
    const last = top - 1;
    const keywords: ast.Keyword[] = [];
    let count = 0;
    for (let from = base + 2; from < last;) {
      const to = this.stack.find(COMMA, from, last);
      const isKeyword = ids[from] === NAME && ids[from + 1] === EQUALS;
      const value = this.operation(isKeyword ? from + 2 : from, to);
      if (value === undefined) return undefined;
      if (isKeyword)
        keywords.push(keywordNode(starts[from] as number, ends[to - 1] as number, this.stack.identifier(from), value));
      else items[count++] = value;
      from = to + 1;
    }
    const argumentList = { start: starts[base + 1] as number, end: ends[last] as number };
    const callee = values[base] as ast.Expression;
    // Growing an empty list reserves room for sixteen items, and a copy has none to spare.
    const named = keywords.length > 0 ? keywords.slice() : keywords;
    return callNode(starts[base] as number, callee, argumentList, items.slice(0, count), named);
  }

  private subscript(base: number): ast.Subscript | undefined {
    const { starts, ends, values, top } = this.stack;
    const index = this.operation(base + 2, top - 1);
    return (
      index && subscriptNode(starts[base] as number, ends[top - 1] as number, values[base] as ast.Expression, index)
    );
  }

  private sequence(base: number, kind: "List" | "Tuple"): ast.Expression | undefined {
    const { ids, starts, ends, top } = this.stack;
    const { items } = this;
    const last = top - 1;
    let count = 0;
    for (let from = base + 1; from < last;) {
      const to = this.stack.find(COMMA, from, last);
      const item = this.operation(from, to);
      if (item === undefined) return undefined;
      items[count++] = item;
      from = to + 1;
    }
    const start = starts[base] as number;
    const end = ends[last] as number;
    if (kind === "List" || count !== 1 || ids[last - 1] === COMMA)
      return { kind, start, end, items: items.slice(0, count) };
    const inner = items[0] as ast.Expression;
    inner.parentheses = { start, end };
    return inner;
  }

  private dictionary(base: number): ast.Dict | undefined {
    const { starts, ends, top } = this.stack;
    const last = top - 1;
    const entries: ast.Dict["entries"] = [];
    for (let from = base + 1; from < last;) {
      const to = this.stack.find(COMMA, from, last);
      const colon = this.stack.find(COLON, from, to);
      const key = this.operation(from, colon);
      const value = key && this.operation(colon + 1, to);
      if (value === undefined) return undefined;
      entries.push({ key, value });
      from = to + 1;
    }
    return { kind: "Dict", start: starts[base] as number, end: ends[last] as number, entries };
  }
}
