/** Where a word, a number or an operator ends. */
import { OPERATORS } from "./tokens.js";

export function isDigit(code: number): boolean {
  return code >= 48 && code <= 57;
}

/** ASCII only: whatever else a name may hold is left to the grammar. */
export function isWordCharacter(code: number): boolean {
  return (code >= 97 && code <= 122) || code === 95 || (code >= 65 && code <= 90) || (code >= 48 && code <= 57);
}

export function isQuote(code: number): boolean {
  return code === 34 || code === 39;
}

export function wordEnd(code: string, start: number): number {
  let end = start;
  for (let next = code.charCodeAt(end); isWordCharacter(next);) next = code.charCodeAt(++end);
  return end;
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
  text: string;
}

/** By first character, longest first. */
const STARTING_WITH: Operator[][] = Array.from({ length: 128 }, () => []);
for (const [text, id] of [...OPERATORS].sort(([a], [b]) => b.length - a.length))
  STARTING_WITH[text.charCodeAt(0)]?.push({ id, text });

export function operatorAt(code: string, start: number): Operator | undefined {
  const candidates = STARTING_WITH[code.charCodeAt(start)] ?? [];
  for (let i = 0; i < candidates.length; i++) {
    const operator = candidates[i] as Operator;
    if (operator.text.length === 1 || code.startsWith(operator.text, start)) return operator;
  }
  return undefined;
}
