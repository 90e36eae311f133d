/** Lays a method chain out as one block in parentheses. */
import type * as ast from "../python/ast.js";
import type { PythonFile } from "../python/file.js";
import { continuationsIn, dotOf, lineBreaksIn } from "../python/layout.js";
import { lineStart } from "../python/lexer.js";
import { type Edit, indentationAt, replace } from "./edits.js";

/** Wraps a chain that has no brackets around it, and starts a line at each of `links`. */
export function chainBlock(file: PythonFile, chain: ast.Expression, links: ast.Attribute[]): Edit {
  const { code } = file;
  // Backslashes that lead into the chain, or trail after it to a blank line, go too.
  let start = chain.start;
  while (/[ \t]/.test(code.charAt(start - 1)) || code.endsWith("\\\n", start))
    start -= code[start - 1] === "\n" ? 2 : 1;
  const isLedInto = code.slice(start, chain.start).includes("\\");
  const trailing = /[ \t]*\\(?=\n[ \t]*(?:\n|#|$))/y;
  trailing.lastIndex = chain.end;
  const span = { start: isLedInto ? start : chain.start, end: trailing.test(code) ? trailing.lastIndex : chain.end };

  const outer = indentationAt(file, span);
  const inner = outer + indentUnit(file, outer);
  const dots = links.map(dotOf);
  const lines = [chain.start, ...dots.map(({ end }) => end)].map((from, i) => {
    const dot = i === 0 ? "" : ".";
    return inner + dot + moved(file, { start: from, end: dots[i]?.start ?? chain.end }, inner, dot.length);
  });
  return replace(span, `${isLedInto ? " " : ""}(\n${lines.join("\n")}\n${outer})`);
}

/** One level of indentation, as the file's first indented block has it. */
function indentUnit(file: PythonFile, outer: string): string {
  const indented = file.scan.lines.find(({ indent }) => indent > 0);
  const unit = indented ? indentationAt(file, indented) : "    ";
  return outer.startsWith("\t") ? "\t" : outer !== "" && unit.startsWith("\t") ? "    " : unit;
}

/** A step's text with its later lines moved along with its first. Line ends inside strings are left alone. */
function moved(file: PythonFile, step: ast.Span, indentation: string, dotWidth: number): string {
  const breaks = lineBreaksIn(file, step);
  const [first = "", ...rest] = [step.start, ...breaks.map((offset) => offset + 1)].map((from, i) => {
    const line = file.code.slice(from, breaks[i] ?? step.end);
    return i < breaks.length && isContinued(file, breaks[i] ?? 0) ? line.slice(0, -1).trimEnd() : line;
  });
  // Hanging arguments are indented from the start of their line; aligned ones from the step itself.
  const column = step.start - lineStart(file.code, step.start) - dotWidth;
  const isAligned = rest.every((line) => line.trim() === "" || line.search(/\S/) > column) && !/[([{]$/.test(first);
  const base = isAligned ? column : indentationAt(file, step).length;
  const shifted = rest.map((line) => {
    const depth = line.search(/\S/);
    return depth < 0 ? "" : indentation + line.slice(Math.min(base, depth));
  });
  return [first, ...shifted].join("\n");
}

/** A comment may end in a backslash too. */
function isContinued(file: PythonFile, lineEnd: number): boolean {
  return continuationsIn(file, { start: lineEnd - 1, end: lineEnd }).length > 0;
}
