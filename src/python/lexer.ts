/** A forgiving scan for comments and statement boundaries, which also works on code that does not parse. */
import { partitionPoint } from "../shared/collections.js";
import { InputError } from "../shared/errors.js";
import { LIMITS } from "../shared/limits.js";
import type { Span } from "./ast.js";

export interface Comment extends Span {
  /** With its `#`. */
  text: string;
  /** Whether only white space precedes it on its line. */
  ownLine: boolean;
}

/** One statement or block header, from its first character to the end of its last physical line. */
export interface LogicalLine extends Span {
  /** In columns, with a tab stop every eight. */
  indent: number;
  opensCell: boolean;
}

export interface Scan {
  lines: LogicalLine[];
  comments: Comment[];
  /** Offsets of the line ends that fall inside brackets. */
  bracketedNewlines: number[];
  /** Offsets of the backslashes that continue a line. */
  continuations: number[];
  /** How many lines have a bracket that never closes. */
  unclosed: number;
}

/** Passes over what cannot affect a statement's end: other characters, and short strings with no prefix or escape. */
const INSIGNIFICANT = /[^"'#\\\n()[\]{}]*(?:(?<!\w)(?:"[^"\\\n]+"|'[^'\\\n]+')[^"'#\\\n()[\]{}]*){0,20}/y;
const LONG_STRING_STOPS = /["'\\]/g;
const STRING_STOPS = /["'\\\n]/g;
const F_STRING_STOPS = /["'\\\n{]/g;
const NOT_SPACE = /\S/g;
/** No expression goes on with one of these, so a bracket that is still open before it was never closed. */
export const STATEMENT_WORDS = "def class import return raise try except finally while with elif assert del pass";
const STATEMENT_START = new RegExp(String.raw`[ \t]*(?:${STATEMENT_WORDS.replaceAll(" ", "|")})\b`, "y");

export function emptyScan(): Scan {
  return { lines: [], comments: [], bracketedNewlines: [], continuations: [], unclosed: 0 };
}

/** Passes over white space and comments, and opens the next line. Its end is not known until it has been read. */
export function nextLine(code: string, from: number, result: Scan): LogicalLine | undefined {
  let start = search(code, NOT_SPACE, from);
  while (start < code.length && code[start] === "#") start = search(code, NOT_SPACE, readComment(code, start, result));
  if (start >= code.length) return undefined;
  const line = { start, end: start, indent: indentAt(code, start), opensCell: false };
  result.lines.push(line);
  return line;
}

/** Reads to the end of a line, whatever is wrong with it. */
export function endOfLine(code: string, { start, indent }: LogicalLine, result: Scan): number {
  const closedAt = code[start] === "%" || code[start] === "!" ? magicEnd(code, start) : readLine(code, start, result);
  if (closedAt !== undefined) return closedAt;
  if (++result.unclosed > LIMITS.syntaxErrorsPerFile) throw tooManyErrors();
  forgetFrom(start, result);
  return likelyEnd(code, start, indent);
}

/** Takes back what a failed attempt to read a line has noted. */
export function forgetFrom(start: number, { comments, bracketedNewlines, continuations }: Scan): void {
  while ((comments.at(-1)?.start ?? -1) > start) comments.pop();
  for (const offsets of [bracketedNewlines, continuations]) while ((offsets.at(-1) ?? -1) >= start) offsets.pop();
}

function indentAt(code: string, start: number): number {
  let spaces = 0;
  while (spaces < start && code.charCodeAt(start - spaces - 1) === 32) spaces++;
  if (spaces === start || code[start - spaces - 1] === "\n") return spaces;
  let width = 0;
  for (let at = lineStart(code, start); at < start; at++)
    width = code[at] === "\t" ? width + 8 - (width % 8) : code[at] === "\f" ? 0 : width + 1;
  return width;
}

/** The comments or offsets of a scan that start inside a span. */
export function within<Item extends number | Span>(sorted: readonly Item[], { start, end }: Span): Item[] {
  const countBefore = (offset: number): number =>
    partitionPoint(sorted, (item) => (typeof item === "number" ? item : item.start) < offset);
  return sorted.slice(countBefore(start), countBefore(end));
}

export function tooManyErrors(): InputError {
  return new InputError(`it has over ${LIMITS.syntaxErrorsPerFile} syntax errors, so it is probably not Python`);
}

function search(code: string, pattern: RegExp, from: number): number {
  pattern.lastIndex = from;
  return pattern.test(code) ? pattern.lastIndex - 1 : code.length;
}

function nextSignificant(code: string, from: number): number {
  INSIGNIFICANT.lastIndex = from;
  return INSIGNIFICANT.test(code) ? INSIGNIFICANT.lastIndex : code.length;
}

export function lineStart(code: string, offset: number): number {
  return offset === 0 ? 0 : code.lastIndexOf("\n", offset - 1) + 1;
}

export function lineEnd(code: string, offset: number): number {
  const end = code.indexOf("\n", offset);
  return end < 0 ? code.length : end;
}

function magicEnd(code: string, start: number): number {
  let end = lineEnd(code, start);
  while (code[end - 1] === "\\" && end < code.length) end = lineEnd(code, end + 1);
  return end;
}

export function readComment(code: string, start: number, result: Scan): number {
  const end = lineEnd(code, start);
  const ownLine = code[start - 1] === "\n" || code.slice(lineStart(code, start), start).trim() === "";
  result.comments.push({ start, end, text: code.slice(start, end), ownLine });
  return end;
}

/** Reads to the end of a logical line; `undefined` when one of its brackets never closes. */
function readLine(code: string, start: number, result: Scan): number | undefined {
  let depth = 0;
  for (let at = nextSignificant(code, start); at < code.length; at = nextSignificant(code, at)) {
    const character = code.charAt(at);
    if (character === "#") at = readComment(code, at, result);
    else if (character === '"' || character === "'") at = stringEnd(code, at, 0) ?? lineEnd(code, at);
    else if (character === "\\") {
      if (code[at + 1] === "\n") result.continuations.push(at++);
      at++;
    } else if (character === "\n") {
      if (depth === 0) return at;
      result.bracketedNewlines.push(at++);
      STATEMENT_START.lastIndex = at;
      if (STATEMENT_START.test(code)) return undefined;
    } else {
      if (character === "(" || character === "[" || character === "{") depth++;
      else if (depth > 0) depth--;
      if (depth > LIMITS.bracketDepth) throw tooNested();
      at++;
    }
  }
  return depth === 0 ? code.length : undefined;
}

function tooNested(): InputError {
  return new InputError(`brackets are nested over ${LIMITS.bracketDepth} deep`);
}

/** The offset after the string whose quote is at `opening`, if it is closed. */
function stringEnd(code: string, opening: number, nesting: number): number | undefined {
  const mark = code.charAt(opening);
  const triple = mark === '"' ? '"""' : "'''";
  const quote = code.startsWith(triple, opening) ? triple : mark;
  const hasPrefix = code.charCodeAt(opening - 1) > 64;
  const interpolated = hasPrefix && /(?:^|\W)(?:r?[ft]|[ft]r)$/i.test(code.slice(Math.max(0, opening - 3), opening));
  const stops = interpolated ? F_STRING_STOPS : quote === mark ? STRING_STOPS : LONG_STRING_STOPS;
  let at: number | undefined = opening + quote.length;
  while (at !== undefined && (at = search(code, stops, at)) < code.length) {
    const character: string | undefined = code[at];
    if (character === "\\") at += interpolated && code[at + 1] === "{" ? 1 : 2;
    else if (character === "\n" && quote.length === 1) return undefined;
    else if (character === mark && code.startsWith(quote, at)) return at + quote.length;
    else if (interpolated && character === "{") at = code[at + 1] === "{" ? at + 2 : fieldEnd(code, at, nesting + 1);
    else at++;
  }
  return undefined;
}

/** The offset after the `{field}` of an f-string. After its `:`, quotes and `#` are plain text. */
function fieldEnd(code: string, opening: number, nesting: number): number | undefined {
  if (nesting > LIMITS.bracketDepth) throw tooNested();
  let [depth, isFormat] = [0, false];
  let at: number | undefined = opening + 1;
  while (at !== undefined && at < code.length) {
    const character: string = code.charAt(at);
    if (character === "}" && depth <= 0) return at + 1;
    if (isFormat && character === "\n") return undefined;
    if (isFormat) at = character === "{" ? fieldEnd(code, at, nesting + 1) : at + 1;
    else if (character === '"' || character === "'") at = stringEnd(code, at, nesting);
    else if (character === "#") at = lineEnd(code, at);
    else {
      depth += "([{".includes(character) ? 1 : ")]}".includes(character) ? -1 : 0;
      isFormat = character === ":" && depth === 0;
      at++;
    }
  }
  return undefined;
}

/** Where a statement with an unclosed bracket probably ends: before the next line that is indented no deeper. */
function likelyEnd(code: string, start: number, indent: number): number {
  let end = lineEnd(code, start);
  const isHeader = /^(?:async|def|class|if|elif|for|while|with)\b/.test(code.slice(start, end));
  for (;;) {
    const next = search(code, NOT_SPACE, end);
    if (next >= code.length || (isHeader && code.slice(lineStart(code, end), end).trimEnd().endsWith(":"))) return end;
    if (indentAt(code, next) <= indent && !/[.)\]}#]/.test(code.charAt(next))) return end;
    end = lineEnd(code, next);
  }
}
