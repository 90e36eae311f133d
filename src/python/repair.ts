/**
 * Rewrites code that the grammar rejects, keeping every offset: first the valid Python that it stumbles on, then
 * the statements that are really broken, so that a syntax error costs only its own statement.
 */
import { LIMITS } from "../shared/limits.js";
import type { Span } from "./ast.js";
import { type LogicalLine, type Scan, tooManyErrors } from "./lexer.js";

interface Patch extends Span {
  text: string;
}

/** Overwrites each span with its text, padded with spaces. */
function patched(code: string, patches: Patch[]): string {
  let result = "";
  for (const { start, end, text } of patches.sort((a, b) => a.start - b.start)) {
    if (start >= result.length)
      result += code.slice(result.length, start) + text.slice(0, end - start).padEnd(end - start);
  }
  return result + code.slice(result.length);
}

const TYPE_PARAMETERS = /(?:(?:async\s+)?def|class|type)\s+[\p{L}\p{N}_]+\s*\[/uy;
const MAGIC = /(?:[\w, ]+=\s*)?[%!]|[\w.]+\?{1,2}[ \t]*(?:\n|$)|(?:pip|conda) +(?:un)?install /y;

export function smoothValidSyntax(code: string, scan: Scan, allowMagics: boolean): string {
  const patches: Patch[] = [
    ...scan.comments.map(({ start, end }) => ({ start, end, text: "" })),
    // The grammar takes a bracketed line that is indented less than its block for the end of the block.
    ...scan.bracketedNewlines.map((start) => ({ start, end: start + 1, text: "" })),
    ...scan.continuations.map((start) => ({ start, end: start + 2, text: "" })),
  ];
  for (const line of scan.lines) {
    MAGIC.lastIndex = TYPE_PARAMETERS.lastIndex = line.start;
    if (allowMagics && MAGIC.test(code)) patches.push({ ...line, text: placeholder(code.slice(line.start, line.end)) });
    else if (TYPE_PARAMETERS.test(code))
      patches.push({ ...bracketed(code, TYPE_PARAMETERS.lastIndex - 1, line.end), text: "" });
  }
  return patched(code, patches);
}

function bracketed(code: string, start: number, limit: number): Span {
  let depth = 0;
  for (let at = start; at < limit; at++) {
    if (code[at] === "[") depth++;
    else if (code[at] === "]" && --depth === 0) return { start, end: at + 1 };
  }
  return { start, end: start };
}

/** A statement that does nothing, except to forget the value of a name that the original assigned. */
function placeholder(statement: string): string {
  const target = /^[A-Za-z_]\w*(?=\s*=[^=])/.exec(statement)?.[0];
  return target ? `${target}=_` : "_";
}

/** Replaces the logical lines that do not parse on their own. */
export function dropBrokenStatements(
  code: string,
  lines: LogicalLine[],
  accepts: (code: string) => boolean,
): { code: string; broken: Span[] } {
  const patches: Patch[] = [];
  lines.forEach((line, i) => {
    const text = code.slice(line.start, line.end).trimEnd();
    const opensBlock = (lines[i + 1]?.indent ?? 0) > line.indent;
    if (accepts(standalone(text)) && !isStrayClause(text, lines, i, code)) return;
    patches.push({ ...line, text: opensBlock ? headerPlaceholder(text) : placeholder(text) });
    if (patches.length > LIMITS.syntaxErrorsPerFile) throw tooManyErrors();
  });
  return { code: patched(code, patches), broken: patches.map(({ start, end }) => ({ start, end })) };
}

function headerPlaceholder(text: string): string {
  if (/^(?:async\s+)?def\b/.test(text) && text.length >= 8) return "def _():";
  return /^except\b/.test(text) ? "except:" : /^elif\b/.test(text) ? "elif _:" : text.length >= 5 ? "if _:" : "_";
}

/** Gives a header or clause the least context in which it is a whole program. */
function standalone(text: string): string {
  const body = text.endsWith(":") ? `${text} pass` : text;
  if (/^(?:elif|else)\b/.test(text)) return `if _: pass\n${body}\n`;
  if (/^(?:except|finally)\b/.test(text)) return `try: pass\n${body}\n`;
  if (/^try\b/.test(text)) return `${body}\nfinally: pass\n`;
  if (/^match\b.*:$/.test(text)) return `${text}\n case _: pass\n`;
  if (/^case\b[^=].*:/.test(text)) return `match _:\n ${body}\n`;
  return text.startsWith("@") ? `${text}\ndef _(): pass\n` : `${body}\n`;
}

/** An `else` or `except` that follows nothing it could belong to. */
function isStrayClause(text: string, lines: LogicalLine[], index: number, code: string): boolean {
  if (!/^(?:elif|else|except|finally)\b/.test(text)) return false;
  const indent = lines[index]?.indent ?? 0;
  let before = index - 1;
  while ((lines[before]?.indent ?? 0) > indent) before--;
  const opener = lines[before];
  return (
    opener?.indent !== indent ||
    !/^(?:if|elif|else|for|async|while|try|except)\b/.test(code.slice(opener.start, opener.end))
  );
}
