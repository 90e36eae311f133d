/** A forgiving scan for comments and statement boundaries, which also works on code that does not parse. */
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
  indent: number;
}

export interface Scan {
  lines: LogicalLine[];
  comments: Comment[];
  /** Offsets of the line ends that fall inside brackets. */
  bracketedNewlines: number[];
  /** Offsets of the backslashes that continue a line. */
  continuations: number[];
}

const SIGNIFICANT = /["'#\\\n()[\]{}]/g;
const NOT_SPACE = /\S/g;

export function scan(code: string): Scan {
  const result: Scan = { lines: [], comments: [], bracketedNewlines: [], continuations: [] };
  let unclosed = 0;
  for (let start = search(code, NOT_SPACE, 0); start < code.length;) {
    let end: number;
    if (code[start] === "#") {
      end = readComment(code, start, result);
    } else {
      const indent = start - lineStart(code, start);
      const marks = [result.comments.length, result.bracketedNewlines.length, result.continuations.length] as const;
      const closedAt = /[%!]/.test(code.charAt(start))
        ? magicEnd(code, start)
        : readLine(code, start, code.length, result);
      if (closedAt === undefined) {
        if (++unclosed > LIMITS.syntaxErrorsPerFile) throw tooManyErrors();
        [result.comments.length, result.bracketedNewlines.length, result.continuations.length] = marks;
      }
      end = closedAt ?? likelyEnd(code, start, indent);
      result.lines.push({ start, end, indent });
    }
    start = search(code, NOT_SPACE, end);
  }
  return result;
}

export function tooManyErrors(): InputError {
  return new InputError(`it has over ${LIMITS.syntaxErrorsPerFile} syntax errors, so it is probably not Python`);
}

function search(code: string, pattern: RegExp, from: number): number {
  pattern.lastIndex = from;
  return pattern.test(code) ? pattern.lastIndex - 1 : code.length;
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

function readComment(code: string, start: number, result: Scan): number {
  const end = lineEnd(code, start);
  const ownLine = code.slice(lineStart(code, start), start).trim() === "";
  result.comments.push({ start, end, text: code.slice(start, end), ownLine });
  return end;
}

/** Reads to the end of a logical line; `undefined` when one of its brackets never closes. */
function readLine(code: string, start: number, limit: number, result: Scan): number | undefined {
  let depth = 0;
  for (let at = search(code, SIGNIFICANT, start); at < limit; at = search(code, SIGNIFICANT, at)) {
    const character = code.charAt(at);
    if (character === "#") at = readComment(code, at, result);
    else if (character === '"' || character === "'") at = stringEnd(code, at, 0);
    else if (character === "\\") {
      if (code[at + 1] === "\n") result.continuations.push(at++);
      at++;
    } else if (character === "\n") {
      if (depth === 0) return at;
      result.bracketedNewlines.push(at++);
    } else {
      depth = Math.max(0, depth + ("([{".includes(character) ? 1 : -1));
      if (depth > LIMITS.bracketDepth) throw tooNested();
      at++;
    }
  }
  return depth === 0 ? limit : undefined;
}

function tooNested(): InputError {
  return new InputError(`brackets are nested over ${LIMITS.bracketDepth} deep`);
}

/** The offset after the string whose quote is at `opening`. An unclosed one-line string ends with its line. */
function stringEnd(code: string, opening: number, nesting: number): number {
  if (nesting > LIMITS.bracketDepth) throw tooNested();
  const mark = code.charAt(opening);
  const quote = code.startsWith(mark.repeat(3), opening) ? mark.repeat(3) : mark;
  const interpolated = /(?:^|\W)(?:r?[ft]|[ft]r)$/i.test(code.slice(Math.max(0, opening - 3), opening));
  let braces = 0;
  for (let at = opening + quote.length; at < code.length;) {
    const character = code[at];
    if (character === "\\") at += interpolated && code[at + 1] === "{" ? 1 : 2;
    else if (character === "\n" && quote.length === 1 && braces === 0) return at;
    else if (braces === 0 && character === mark && code.startsWith(quote, at)) return at + quote.length;
    else if (!interpolated) at++;
    else if (braces === 0 && character === "{" && code[at + 1] === "{") at += 2;
    else if (braces > 0 && (character === '"' || character === "'")) at = stringEnd(code, at, nesting + 1);
    else {
      if (character === "{") braces++;
      else if (character === "}" && braces > 0) braces--;
      at++;
    }
  }
  return lineEnd(code, opening);
}

/** Where a statement with an unclosed bracket probably ends: before the next line that is indented no deeper. */
function likelyEnd(code: string, start: number, indent: number): number {
  let end = lineEnd(code, start);
  const isHeader = /^(?:async|def|class|if|elif|for|while|with)\b/.test(code.slice(start, end));
  for (;;) {
    const next = search(code, NOT_SPACE, end);
    if (next >= code.length || (isHeader && /:\s*$/.test(code.slice(lineStart(code, end), end)))) return end;
    if (next - lineStart(code, next) <= indent && !/[.)\]}#]/.test(code.charAt(next))) return end;
    end = lineEnd(code, next);
  }
}
