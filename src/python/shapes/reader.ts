/**
 * Reads a logical line from the inside out: each pair of brackets becomes one operand as it closes. It gives up on rare
 * syntax and on errors; the line is then parsed as text.
 */
import { LIMITS } from "../../shared/limits.js";
import type * as ast from "../ast.js";
import { type LogicalLine, readComment, type Scan, STATEMENT_WORDS } from "../lexer.js";
import type { ParsedLine } from "../line-source.js";
import type { StatementLowering } from "../lower-statements.js";
import { attributeNode, nameNode, numNode } from "../nodes.js";
import { MAX_SHAPE_TOKENS, type ShapeCache } from "./cache.js";
import {
  BACKSLASH,
  CLASS_OF,
  COMMENT,
  DIGIT,
  NEWLINE,
  numberEnd,
  operatorAt,
  OTHER,
  QUOTE,
  SPACE,
  unitsOf,
  WORD,
} from "./characters.js";
import { ExpressionBuilder, MAX_DEPTH } from "./expressions.js";
import { TokenStack } from "./stack.js";
import { StatementBuilder } from "./statements.js";
import { adjoined, isStringPrefix, StringReader } from "./strings.js";
import { DOTTED_NAME, idOf, idsOf, isKeyword, isOperand, NAME, tableOf, TARGET, VALUE } from "./tokens.js";
import { wordAt } from "./words.js";

const [OPEN_PARENTHESIS, OPEN_BRACE] = idsOf("(", "{");
const [CLOSE_PARENTHESIS, CLOSE_BRACKET, CLOSE_BRACE] = idsOf(")", "]", "}");
const [DOT, COMMA, COLON, SHIFT] = idsOf(".", ",", ":", ">>");
const [AS, WITH, DEF, CLASS, IMPORT] = idsOf("as", "with", "def", "class", "import");
const STARTS_STATEMENT = tableOf(STATEMENT_WORDS);
/** By UTF-16 unit: the tokens that are one character long whatever follows. */
const SINGLE = new Uint8Array(1 << 16);
for (const character of "()[]{},.") SINGLE[character.charCodeAt(0)] = idOf(character);

/** Marks brackets that belong to the statement, as a function's parameters do, and make no expression. */
const OF_STATEMENT = -1;
const MAX_CHAIN_DEPTH = LIMITS.treeDepth - MAX_DEPTH;
const MAX_FIELD_DEPTH = 20;
const FIELD_END = /[:}]|!(?!=)/y;

export class ShapeReader {
  private readonly units: Uint16Array;
  private readonly stack = new TokenStack();
  private readonly builder: ExpressionBuilder;
  private readonly statements: StatementBuilder;
  private readonly strings: StringReader;
  /** For each open bracket, where its tokens start on the stack. */
  private readonly open: number[] = [];
  private limit = 0;
  /** While an f-string's field is read: how many brackets were open around it. Otherwise -1. */
  private fieldLevel = -1;
  /** Where the last string literal ended. */
  private stringEnd = -1;

  constructor(
    shapes: ShapeCache,
    private readonly code: string,
    lowering: StatementLowering,
    private readonly scan: Scan,
  ) {
    this.units = unitsOf(code);
    this.builder = new ExpressionBuilder(shapes, this.stack, lowering);
    this.statements = new StatementBuilder(shapes, this.stack, this.builder, lowering);
    this.strings = new StringReader(code, this.units, (start) => this.readField(start));
  }

  /** Also sets the line's end, and notes its comments and line breaks in the scan. */
  read(line: LogicalLine, limit: number): ParsedLine | undefined {
    const { stack, open } = this;
    stack.top = 0;
    if (open.length > 0) open.length = 0;
    this.limit = limit;
    line.end = this.readTokens(line.start);
    if (line.end === 0 || open.length > 0 || stack.top === 0) return undefined;
    const opensBlock = stack.ids[stack.top - 1] === COLON;
    // `match` and `case` are keywords only here.
    const parts = opensBlock && !isKeyword(stack.ids[0] as number) ? undefined : this.statements.line();
    return parts && { parts, isBroken: false, opensBlock };
  }

  /** To the end of the line or field. Like the other readers, it gives the offset after what it read, or 0 to give up. */
  private readTokens(from: number): number {
    const { units, limit, stack } = this;
    let at = from;
    while (at < limit) {
      const unit = units[at] as number;
      const kind = CLASS_OF[unit];
      if (kind === SPACE) {
        at++;
        continue;
      }
      if (kind === WORD) at = this.readWord(at);
      else if (kind === OTHER) {
        if (this.open.length === this.fieldLevel && this.endsField(at)) return at;
        const id = SINGLE[unit] as number;
        if (id === COMMA) at = stack.push(id, at, at + 1, undefined);
        else if (id === DOT) at = this.readDot(at);
        else if (id === CLOSE_PARENTHESIS || id === CLOSE_BRACKET || id === CLOSE_BRACE) at = this.close(id, at);
        else at = id === 0 ? this.readOperator(at) : this.openBracket(id, at);
      } else if (kind === QUOTE) at = this.readString(at, at);
      else if (kind === DIGIT) at = this.readNumber(at);
      else if (this.fieldLevel >= 0) return 0;
      else if (kind === NEWLINE && this.open.length === 0) return at;
      else at = this.skipGap(kind, at);
      if (at === 0 || stack.top > MAX_SHAPE_TOKENS) return 0;
    }
    return at;
  }

  /** A comment, or a line break that the line goes on after. */
  private skipGap(kind: number | undefined, start: number): number {
    const { scan } = this;
    if (kind === COMMENT) return readComment(this.code, start, scan);
    if (kind !== NEWLINE && CLASS_OF[this.units[start + 1] as number] !== NEWLINE) return 0;
    (kind === NEWLINE ? scan.bracketedNewlines : scan.continuations).push(start);
    return kind === NEWLINE ? start + 1 : start + 2;
  }

  private readWord(start: number): number {
    const { units, stack } = this;
    const { text, id } = wordAt(this.code, units, start);
    const end = start + text.length;
    if (CLASS_OF[units[end] as number] === QUOTE && isStringPrefix(text)) return this.readString(start, end);
    // The grammar has a statement of its own for importing from `__future__`.
    if (id === NAME) return text === "__future__" ? 0 : stack.push(id, start, end, nameNode(start, end, text));
    if (id === VALUE) {
      const value: ast.Expression =
        text === "None" ? { kind: "None", start, end } : { kind: "Bool", start, end, value: text === "True" };
      return stack.push(id, start, end, value);
    }
    if (this.open.length > 0 && STARTS_STATEMENT[id]) return 0;
    // In an expression's brackets, `as` belongs to a `with` statement around them.
    if (id === AS && (this.open.at(-1) ?? OF_STATEMENT) !== OF_STATEMENT) return 0;
    return stack.push(id, start, end, undefined);
  }

  private readDot(start: number): number {
    const { units, stack } = this;
    const { ids, starts, ends, values, depths } = stack;
    const at = stack.top - 1;
    const before = at < 0 ? DOT : (ids[at] as number);
    if (!isOperand(before))
      return numberEnd(this.code, start) > 0 ? this.readNumber(start) : stack.push(DOT, start, start + 1, undefined);
    const nameStart = CLASS_OF[units[start + 1] as number] === WORD ? start + 1 : this.nextWord(start + 1);
    if (nameStart === 0) return 0;
    const { text, id } = wordAt(this.code, units, nameStart);
    const end = nameStart + text.length;
    if (!isOperand(id) || CLASS_OF[units[end] as number] === QUOTE) return 0;
    values[at] = attributeNode(starts[at] as number, values[at] as ast.Expression, { text, start: nameStart, end });
    ids[at] = before === NAME || before === DOTTED_NAME ? DOTTED_NAME : TARGET;
    ends[at] = end;
    return (depths[at] = (depths[at] as number) + 1) < MAX_CHAIN_DEPTH ? end : 0;
  }

  /** Past the space and gaps after a dot. */
  private nextWord(from: number): number {
    for (let at = from; at > 0 && at < this.limit;) {
      const kind = CLASS_OF[this.units[at] as number];
      if (kind === WORD) return at;
      const isGap = kind === BACKSLASH || (this.open.length > 0 && (kind === NEWLINE || kind === COMMENT));
      at = kind === SPACE ? at + 1 : isGap && this.fieldLevel < 0 ? this.skipGap(kind, at) : 0;
    }
    return 0;
  }

  private readNumber(start: number): number {
    const end = numberEnd(this.code, start);
    const digits = this.code.slice(start, end);
    return end && this.stack.push(VALUE, start, end, numNode(start, end, Number(digits), !/\D/.test(digits)));
  }

  private readString(start: number, opening: number): number {
    const { stack } = this;
    const follows = stack.top > 0 && stack.ends[stack.top - 1] === this.stringEnd;
    let string = this.strings.read(start, opening, this.limit);
    if (string === undefined) return 0;
    if (follows) string = adjoined(stack.values[--stack.top] as ast.Str | ast.FString, string);
    this.stringEnd = stack.push(VALUE, string.start, string.end, string);
    // Deeper than its fields can be.
    if (string.kind === "FString") stack.depths[stack.top - 1] = MAX_FIELD_DEPTH + 1;
    return this.stringEnd;
  }

  private endsField(at: number): boolean {
    FIELD_END.lastIndex = at;
    return FIELD_END.test(this.code);
  }

  /** The expression in an f-string's braces. One that holds another f-string is left to the grammar. */
  private readField(start: number): { value: ast.Expression; end: number } | undefined {
    const { stack, open, builder } = this;
    if (this.fieldLevel >= 0) return undefined;
    const base = stack.top;
    // The brace keeps the field's first token from continuing what stands before the string.
    stack.push(OPEN_BRACE, start - 1, start, undefined);
    const level = (this.fieldLevel = open.push(base));
    const end = this.readTokens(start);
    this.fieldLevel = -1;
    builder.depth = 0;
    const value = end > 0 && open.length === level ? builder.operation(base + 1, stack.top) : undefined;
    if (!value || this.deepestAbove(base) + builder.depth > MAX_FIELD_DEPTH) return undefined;
    open.pop();
    stack.top = base;
    return { value, end };
  }

  private readOperator(start: number): number {
    const { stack } = this;
    const operator = operatorAt(this.units, start);
    if (operator === undefined || operator.id < 0) return 0;
    // Python 2's `print >>file` also reads as a shift.
    if (operator.id === SHIFT && this.code.startsWith("print", stack.starts[stack.top - 1])) return 0;
    return stack.push(operator.id, start, start + operator.length, undefined);
  }

  private openBracket(id: number, start: number): number {
    const { stack } = this;
    let base = stack.top;
    if (id !== OPEN_BRACE && base > 0) {
      const previous = stack.ids[base - 1] as number;
      const earlier = base > 1 ? stack.ids[base - 2] : DOT;
      const isDefined = earlier === DEF || earlier === CLASS;
      // Bracketed `with` items and type parameters have syntax of their own.
      if (previous === WITH || (isDefined && id !== OPEN_PARENTHESIS)) return 0;
      if (isDefined || previous === IMPORT) base = OF_STATEMENT;
      else if (isOperand(previous)) base--;
    }
    return this.open.push(base) < LIMITS.bracketDepth ? stack.push(id, start, start + 1, undefined) : 0;
  }

  /** Replaces the brackets, and the operand that they call or index, with one operand. */
  private close(id: number, start: number): number {
    const { stack, builder } = this;
    const { ids, depths } = stack;
    const base = this.open.length > this.fieldLevel ? this.open.pop() : undefined;
    const end = stack.push(id, start, start + 1, undefined);
    if (base === undefined || base === OF_STATEMENT) return base === undefined ? 0 : end;
    const value = builder.brackets(base);
    const inner = this.deepestAbove(base) + builder.depth;
    const depth = Math.max((depths[base] as number) + 1, inner);
    // Parentheses around one operand nest no expression, so a long chain may stand in them.
    const isWrapped = id === CLOSE_PARENTHESIS && stack.top === base + 3 && ids[base] === OPEN_PARENTHESIS;
    if (value === undefined || (inner > MAX_DEPTH && !isWrapped) || depth > MAX_CHAIN_DEPTH) return 0;
    ids[base] = id === CLOSE_BRACKET && isOperand(ids[base] as number) ? TARGET : VALUE;
    depths[base] = depth;
    stack.values[base] = value;
    stack.ends[base] = end;
    stack.top = base + 1;
    return end;
  }

  private deepestAbove(base: number): number {
    const { depths, top } = this.stack;
    let deepest = 0;
    for (let i = base + 1; i < top; i++) if ((depths[i] as number) > deepest) deepest = depths[i] as number;
    return deepest;
  }
}
