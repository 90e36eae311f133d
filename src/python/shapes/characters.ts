/** What a character starts, and where white space, a number or an operator ends. */
import { OPERATORS } from "./tokens.js";

const CLASSES = [
  [/[ \t\n]/, "space"],
  [/[A-Za-z_]/, "word"],
  [/\d/, "number"],
  [/["']/, "string"],
  [/[#\\]/, "gap"],
] as const;

/** By ASCII code: what a token that begins with it is. A gap is a comment, or a backslash that continues a line. */
export const STARTS = Array.from(
  { length: 128 },
  (_, code) => CLASSES.find(([characters]) => characters.test(String.fromCharCode(code)))?.[1],
);

export function startAt(code: string, at: number): (typeof STARTS)[number] {
  const character = at < code.length ? code.charCodeAt(at) : STARTS.length;
  return character < STARTS.length ? STARTS[character] : undefined;
}

/** Past white space and gaps. */
export function tokenStart(code: string, from: number, limit: number): number {
  let at = from;
  while (at < limit) {
    const starts = startAt(code, at);
    if (starts === "space") at++;
    else if (starts !== "gap") break;
    else if (code[at] === "#") at = code.indexOf("\n", at) + 1 || limit;
    else if (code[at + 1] === "\n") at += 2;
    else break;
  }
  return at;
}

const PLAIN_NUMBER = /(?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?(?![\w.])/iy;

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
