/** Finds the word at an offset without cutting it out of the text, and gives one shared copy of each. */
import { interned } from "../../shared/text.js";
import { CLASS_OF, DIGIT, WORD } from "./characters.js";
import { KEYWORDS, NAME, VALUE } from "./tokens.js";

export interface Word {
  text: string;
  /** Its token. `True`, `False` and `None` are values. */
  id: number;
}

/** By hash. A newcomer takes the place of the word that was there, so the table never grows. */
const RECENT = new Array<Word>(1 << 16).fill({ text: "", id: NAME });
const MAX_KEPT_LENGTH = 200;

export function wordAt(code: string, units: Uint16Array, start: number): Word {
  let hash = 0;
  let end = start;
  let kind: number;
  do {
    hash = (Math.imul(hash, 31) + (units[end++] as number)) & 0xffffff;
    kind = CLASS_OF[units[end] as number] as number;
  } while (kind === WORD || kind === DIGIT);
  const place = (hash ^ (hash >> 12)) & 0xffff;
  const known = RECENT[place] as Word;
  const { text } = known;
  let same = text.length === end - start ? start : -1;
  while (same >= 0 && same < end && text.charCodeAt(same - start) === units[same]) same++;
  return same === end ? known : newWord(interned(code.slice(start, end)), place);
}

function newWord(text: string, place: number): Word {
  const isLiteral = text === "True" || text === "False" || text === "None";
  const word = { text, id: KEYWORDS.get(text) ?? (isLiteral ? VALUE : NAME) };
  if (text.length <= MAX_KEPT_LENGTH) RECENT[place] = word;
  return word;
}
