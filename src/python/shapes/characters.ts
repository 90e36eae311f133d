/** What a character starts, and where white space, a number or an operator ends. */
import { OPERATORS } from "./tokens.js";

export function isQuote(code: number): boolean {
  return code === 34 || code === 39;
}

/** Past white space, comments and the backslashes that continue a line. */
export function tokenStart(code: string, from: number, limit: number): number {
  let at = from;
  while (at < limit) {
    const character = code.charCodeAt(at);
    if (character === 32 || character === 10 || character === 9) at++;
    else if (character === 92 && code.charCodeAt(at + 1) === 10) at += 2;
    else if (character === 35) at = code.indexOf("\n", at) + 1 || limit;
    else break;
  }
  return at;
}

const PLAIN_NUMBER = /(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?(?![\w.])/iy;

/** 0 for the rarer spellings, such as `0xff`, `1_000` and `2j`. */
export function numberEnd(code: string, start: number): number {
  PLAIN_NUMBER.lastIndex = start;
  return PLAIN_NUMBER.test(code) ? PLAIN_NUMBER.lastIndex : 0;
}

export interface Operator {
  id: number;
  length: number;
  /** The operators that are one character longer, by that character. */
  longer: Map<number, Operator>;
}

/** `!` is no operator, but starts one. */
const FIRST = new Array<Operator | undefined>(128).fill(undefined);
FIRST["!".charCodeAt(0)] = { id: -1, length: 1, longer: new Map() };
for (const [text, id] of [...OPERATORS].sort(([a], [b]) => a.length - b.length)) {
  const operator = { id, length: text.length, longer: new Map<number, Operator>() };
  if (text.length === 1) FIRST[text.charCodeAt(0)] = operator;
  else operatorAt(text, 0)?.longer.set(text.charCodeAt(text.length - 1), operator);
}

/** The longest one there. Its id is negative if it is only the start of one. */
export function operatorAt(code: string, start: number): Operator | undefined {
  const first = code.charCodeAt(start);
  let operator = first < FIRST.length ? FIRST[first] : undefined;
  while (operator !== undefined && operator.longer.size > 0) {
    const next = operator.longer.get(code.charCodeAt(start + operator.length));
    if (next === undefined) break;
    operator = next;
  }
  return operator;
}
