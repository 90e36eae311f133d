/**
 * Reads a logical line from the inside out. Each pair of brackets, and then the line, is looked up by its shape, so the
 * grammar still decides every tree but sees few of the tokens. It gives up on rare syntax and on errors; the line is then
 * parsed as text.
 */
import { LIMITS } from "../../shared/limits.js";
import type * as ast from "../ast.js";
import type { LogicalLine } from "../lexer.js";
import { ExpressionLowering } from "../lower-expressions.js";
import { attributeNode, nameNode, numNode } from "../nodes.js";
import type { RawNode } from "../tree-sitter.js";
import type { ShapeCache } from "./cache.js";
import { numberEnd, operatorAt, startAt, STARTS, tokenStart } from "./characters.js";
import { isStringPrefix, readString } from "./strings.js";
import type { TokenStack } from "./template.js";
import { DOTTED_NAME, idOf, isKeyword, isOperand, NAME, TARGET, VALUE } from "./tokens.js";
import { wordAt } from "./words.js";

const [OPEN_PARENTHESIS, OPEN_BRACKET, OPEN_BRACE, CLOSE_PARENTHESIS, CLOSE_BRACKET, CLOSE_BRACE] = Array.from(
  "([{)]}",
  idOf,
) as [number, number, number, number, number, number];
const [DOT, COLON, SHIFT, AS, WITH, DEF, CLASS, IMPORT] = ". : >> as with def class import".split(" ").map(idOf);

/** Marks brackets that belong to the statement, as a function's parameters do, and make no expression. */
const OF_STATEMENT = -1;
/** Well inside every limit on depth, so that a line which is near one meets the code that enforces it. */
const MAX_DEPTH = Math.min(LIMITS.treeDepth, LIMITS.expressionDepth) / 2;
const MAX_CHAIN_DEPTH = LIMITS.treeDepth - MAX_DEPTH;
const MAX_FIELD_DEPTH = 20;

export class ShapeReader {
  private readonly stack: TokenStack = { ids: [], starts: [], ends: [], values: [] };
  /** For each operand: how many levels its tree has at most. */
  private readonly depths: number[] = [];
  private top = 0;
  /** For each open bracket, where its shape starts on the stack. */
  private readonly open: number[] = [];
  private readonly lower: (node: RawNode) => ast.Expression;
  private readonly field = (start: number, end: number): ast.Expression | undefined => this.readField(start, end);

  constructor(
    private readonly shapes: ShapeCache,
    private readonly code: string,
  ) {
    const lowering = new ExpressionLowering(code);
    this.lower = (node) => lowering.expression(node);
  }

  /** The line's statements, or its one clause or decorator. */
  read({ start, codeEnd }: LogicalLine): RawNode[] | undefined {
    this.top = 0;
    if (this.open.length > 0) this.open.length = 0;
    if (!this.readTokens(start, codeEnd) || this.open.length > 0) return undefined;
    const { ids } = this.stack;
    // `match` and `case` are keywords only here.
    if (ids[this.top - 1] === COLON && !isKeyword(ids[0] as number)) return undefined;
    const template = this.shapes.find(ids, 0, this.top, "line");
    return template && template.depth < MAX_DEPTH / 2 ? template.statements(this.stack) : undefined;
  }

  private readTokens(from: number, limit: number): boolean {
    const { code } = this;
    for (let at = from; at < limit;) {
      const first = code.charCodeAt(at);
      const starts = first < STARTS.length ? STARTS[first] : undefined;
      if (starts === "space") at++;
      else if (starts === "word") at = this.readWord(at, limit);
      else if (starts === "string") at = this.readString(at, limit);
      else if (starts === "number") at = this.readNumber(at);
      else if (starts === "gap") at = this.skipGap(at, limit);
      else at = this.readOperator(at);
      if (at === 0) return false;
    }
    return true;
  }

  /** Like the other readers, it gives the offset after what it read, or 0 to give up. */
  private readWord(start: number, limit: number): number {
    const { text, id } = wordAt(this.code, start);
    const end = start + text.length;
    if (startAt(this.code, end) === "string" && isStringPrefix(text)) return this.readString(start, limit);
    if (this.idBack(1) === DOT && isOperand(this.idBack(2)))
      return isKeyword(id) ? 0 : this.addAttribute(text, start, end);
    // The grammar has a statement of its own for importing from `__future__`.
    if (id === NAME) return text === "__future__" ? 0 : this.push(id, start, end, nameNode(start, end, text));
    // In an expression's brackets, `as` belongs to a `with` statement around them.
    if (id === AS && (this.open.at(-1) ?? OF_STATEMENT) !== OF_STATEMENT) return 0;
    if (id !== VALUE) return this.push(id, start, end, undefined);
    if (text === "None") return this.push(id, start, end, { kind: "None", start, end });
    return this.push(id, start, end, { kind: "Bool", start, end, value: text === "True" });
  }

  private skipGap(start: number, limit: number): number {
    const end = tokenStart(this.code, start, limit);
    return end > start ? end : 0;
  }

  private addAttribute(text: string, nameStart: number, end: number): number {
    const { ids, starts, ends, values } = this.stack;
    const at = --this.top - 1;
    const name = { text, start: nameStart, end };
    values[at] = attributeNode(starts[at] as number, values[at] as ast.Expression, name);
    ids[at] = ids[at] === NAME || ids[at] === DOTTED_NAME ? DOTTED_NAME : TARGET;
    ends[at] = end;
    return (this.depths[at] = (this.depths[at] as number) + 1) < MAX_CHAIN_DEPTH ? end : 0;
  }

  private readNumber(start: number): number {
    const end = numberEnd(this.code, start);
    const digits = this.code.slice(start, end);
    const isInteger = !/\D/.test(digits);
    return end && this.push(VALUE, start, end, numNode(start, end, Number(digits), isInteger));
  }

  private readString(start: number, limit: number): number {
    const string = readString(this.code, start, limit, this.field);
    if (!string) return 0;
    this.push(VALUE, start, string.end, string);
    // Deeper than its fields can be, which leaves an f-string inside a field to the grammar.
    if (string.kind === "FString") this.depths[this.top - 1] = MAX_FIELD_DEPTH + 1;
    return string.end;
  }

  /** The expression in an f-string's braces. It is read as a list's only item, which adds nothing to its node. */
  private readField(start: number, end: number): ast.Expression | undefined {
    const [base, depth] = [this.top, this.open.push(this.top)];
    this.push(OPEN_BRACKET, start, start + 1, undefined);
    if (!this.readTokens(start, end) || this.open.length !== depth || !isOperand(this.idBack(1))) return undefined;
    if (!this.close(CLOSE_BRACKET, end) || (this.depths[base] as number) > MAX_FIELD_DEPTH) return undefined;
    const list = this.stack.values[--this.top];
    return list?.kind === "List" && list.items.length === 1 ? list.items[0] : undefined;
  }

  private readOperator(start: number): number {
    const operator = operatorAt(this.code, start);
    if (!operator || operator.id < 0) return 0;
    const { id } = operator;
    if (id === DOT && !isOperand(this.idBack(1)) && numberEnd(this.code, start) > 0) return this.readNumber(start);
    if (id === CLOSE_PARENTHESIS || id === CLOSE_BRACKET || id === CLOSE_BRACE) return this.close(id, start);
    if (id === OPEN_PARENTHESIS || id === OPEN_BRACKET) {
      const previous = this.idBack(1);
      const isDefined = this.idBack(2) === DEF || this.idBack(2) === CLASS;
      // Bracketed `with` items and type parameters have syntax of their own.
      if (previous === WITH || (isDefined && id === OPEN_BRACKET)) return 0;
      const isTrailer = isOperand(previous);
      this.open.push(isDefined || previous === IMPORT ? OF_STATEMENT : isTrailer ? this.top - 1 : this.top);
    } else if (id === OPEN_BRACE) this.open.push(this.top);
    // Python 2's `print >>file` also reads as a shift.
    else if (id === SHIFT && this.code.startsWith("print", this.stack.starts[this.top - 1])) return 0;
    return this.push(id, start, start + operator.length, undefined);
  }

  /** Replaces the brackets, and the operand that they call or index, with one operand. */
  private close(id: number, start: number): number {
    const base = this.open.pop();
    const end = this.push(id, start, start + 1, undefined);
    if (base === undefined || base === OF_STATEMENT) return base === undefined ? 0 : end;
    const { stack, depths, top } = this;
    const template = this.shapes.find(stack.ids, base, top, "expression");
    if (!template) return 0;
    const isTrailer = isOperand(stack.ids[base] as number);
    let inner = 0;
    for (let i = base + 1; i < top; i++) if ((depths[i] as number) > inner) inner = depths[i] as number;
    inner += template.depth;
    if (inner > MAX_DEPTH || (depths[base] = Math.max((depths[base] as number) + 1, inner)) > MAX_CHAIN_DEPTH) return 0;
    stack.values[base] = template.expression(stack, base, this.lower);
    stack.ids[base] = isTrailer && id === CLOSE_BRACKET ? TARGET : VALUE;
    stack.ends[base] = end;
    this.top = base + 1;
    return end;
  }

  private idBack(places: number): number {
    return places > this.top ? -1 : (this.stack.ids[this.top - places] as number);
  }

  private push(id: number, start: number, end: number, value: ast.Expression | undefined): number {
    const { stack } = this;
    const at = this.top++;
    stack.ids[at] = id;
    stack.starts[at] = start;
    stack.ends[at] = end;
    stack.values[at] = value;
    this.depths[at] = 0;
    return end;
  }
}
