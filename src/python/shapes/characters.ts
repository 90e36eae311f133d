/** What a character starts, and where a number or an operator ends. */
import { OPERATORS } from "./tokens.js";

export const [OTHER, WORD, DIGIT, QUOTE, SPACE, NEWLINE, COMMENT, BACKSLASH] = [0, 1, 2, 3, 4, 5, 6, 7] as const;

/** By UTF-16 unit. Whatever is beyond ASCII is `OTHER`, and left to the grammar. */
export const CLASS_OF = new Uint8Array(1 << 16);
for (const [characters, kind] of [
  ["abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ_", WORD],
  ["0123456789", DIGIT],
  [`"'`, QUOTE],
  [" \t", SPACE],
  ["\n", NEWLINE],
  ["#", COMMENT],
  ["\\", BACKSLASH],
] as const)
  for (const character of characters) CLASS_OF[character.charCodeAt(0)] = kind;

/** The longest look ahead, which is for a triple quote. */
const PADDING = 3;
let shared = new Uint16Array(0);

/** The text as numbers, which are faster to read, with zeros after them. They last until the next call. */
export function unitsOf(code: string): Uint16Array {
  if (shared.length < code.length + PADDING) shared = new Uint16Array(code.length * 2 + PADDING);
  const bytes = Buffer.from(shared.buffer, 0, code.length * 2);
  bytes.write(code, "utf16le");
  if (IS_BIG_ENDIAN) bytes.swap16();
  return shared.fill(0, code.length, code.length + PADDING);
}

const IS_BIG_ENDIAN = new Uint8Array(Uint16Array.of(1).buffer)[0] === 0;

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
  else operatorAt(unitsOf(text), 0)?.longer.set(text.charCodeAt(text.length - 1), operator);
}

/** The longest one there. Its id is negative if it is only the start of one. */
export function operatorAt(units: Uint16Array, start: number): Operator | undefined {
  const first = units[start] as number;
  let operator = first < FIRST.length ? FIRST[first] : undefined;
  while (operator !== undefined) {
    const next = operator.longer.get(units[start + operator.length] as number);
    if (next === undefined) break;
    operator = next;
  }
  return operator;
}
