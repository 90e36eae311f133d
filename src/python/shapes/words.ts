/** Finds the word at an offset without cutting it out of the text, and gives one shared copy of each. */
import { interned } from "../../shared/text.js";
import { STARTS } from "./characters.js";
import { KEYWORDS, NAME, VALUE } from "./tokens.js";

export interface Word {
  text: string;
  /** Its token. `True`, `False` and `None` are values. */
  id: number;
  hash: number;
}

/** By hash. A newcomer takes the place of the word that was there, so the table never grows. */
const RECENT = new Array<Word | undefined>(1 << 15).fill(undefined);
const MAX_KEPT_LENGTH = 200;

/** ASCII only: whatever else a name may hold is left to the grammar. */
export function wordAt(code: string, start: number): Word {
  let hash = 0;
  let end = start;
  for (; end < code.length; end++) {
    const next = code.charCodeAt(end);
    const starts = next < STARTS.length ? STARTS[next] : undefined;
    if (starts !== "word" && starts !== "number") break;
    hash = (hash * 31 + next) & 0xffffff;
  }
  const place = (hash ^ (hash >> 15)) & (RECENT.length - 1);
  const known = RECENT[place];
  if (known?.hash === hash && known.text.length === end - start && code.startsWith(known.text, start)) return known;
  const text = interned(code.slice(start, end));
  const isLiteral = text === "True" || text === "False" || text === "None";
  const word = { text, id: KEYWORDS.get(text) ?? (isLiteral ? VALUE : NAME), hash };
  if (text.length <= MAX_KEPT_LENGTH) RECENT[place] = word;
  return word;
}
