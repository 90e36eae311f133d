/** The small numbers that stand for tokens in a shape, and how each is spelt for the grammar. */
import { words } from "../../shared/collections.js";

const SPELLINGS: string[] = [];

function token(spelling: string): number {
  return SPELLINGS.push(spelling) - 1;
}

/** The four operands: finished expressions, told apart only by the places that the grammar lets them stand in. */
export const VALUE = token("0");
export const NAME = token("n");
export const DOTTED_NAME = token("n.n");
export const TARGET = token("n[0]");

export function isOperand(id: number): boolean {
  return id >= VALUE && id <= TARGET;
}

function tokens(spellings: string): ReadonlyMap<string, number> {
  return new Map(spellings.split(/\s+/).map((spelling) => [spelling, token(spelling)]));
}

const FIRST_ASSIGNMENT = SPELLINGS.length;
const ASSIGNMENTS = tokens("= := += -= *= /= //= %= @= &= |= ^= **= >>= <<=");
const FIRST_PUNCTUATION = SPELLINGS.length;
const PUNCTUATION = tokens("( ) [ ] { } , : ; . -> + - * / // % @ ** & | ^ ~ << >> < > <= >= == !=");
const FIRST_KEYWORD = SPELLINGS.length;
export const KEYWORDS = tokens(
  `and as assert async await break class continue def del elif else except finally for from global if import in is
   lambda nonlocal not or pass raise return try while with yield`,
);
export const OPERATORS: ReadonlyMap<string, number> = new Map([...ASSIGNMENTS, ...PUNCTUATION]);

export function isAssignment(id: number): boolean {
  return id >= FIRST_ASSIGNMENT && id < FIRST_PUNCTUATION;
}

export function isKeyword(id: number): boolean {
  return id >= FIRST_KEYWORD;
}

export function idOf(spelling: string): number {
  return SPELLINGS.indexOf(spelling);
}

export function spellingOf(id: number): string {
  return SPELLINGS[id] ?? "";
}

/** The ids of several tokens, for taking apart into constants. */
export function idsOf<const Spellings extends string[]>(
  ...spellings: Spellings
): { [Place in keyof Spellings]: number } {
  return spellings.map(idOf) as { [Place in keyof Spellings]: number };
}

/** By token: whether it is one of these. */
export function tableOf(spellings: string): readonly boolean[] {
  const chosen = words(spellings);
  return SPELLINGS.map((spelling) => chosen.has(spelling));
}
