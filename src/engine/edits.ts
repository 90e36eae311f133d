/** Builds the text edits of a fix. Write `\n` for a line end: the engine spells it as the file does. */
import type * as ast from "../python/ast.js";
import type { PythonFile } from "../python/file.js";
import { lineStart } from "../python/lexer.js";
import { encodeString, splitStringLiteral } from "../python/strings.js";
import { enclosing, outerSpan } from "../python/walk.js";
import { partitionPoint } from "../shared/collections.js";

export { functionSpelling } from "../spark/function-spelling.js";

export interface Edit extends ast.Span {
  text: string;
}

export function replace({ start, end }: ast.Span, text: string): Edit {
  return { start, end, text };
}

export function insertBefore({ start }: ast.Span, text: string): Edit {
  return { start, end: start, text };
}

export function insertAfter({ end }: ast.Span, text: string): Edit {
  return { start: end, end, text };
}

export function wrap(span: ast.Span, before: string, after: string): Edit[] {
  return [insertBefore(span, before), insertAfter(span, after)];
}

/** Applies edits that do not overlap. */
export function applyEdits(text: string, edits: readonly Edit[]): string {
  let result = "";
  let position = 0;
  for (const edit of [...edits].sort((a, b) => a.start - b.start || a.end - b.end)) {
    result += text.slice(position, edit.start) + edit.text;
    position = edit.end;
  }
  return result + text.slice(position);
}

/** Adds a last argument, on a line of its own where the one before it has one. */
export function appendArgument(file: PythonFile, call: ast.Call, text: string): Edit {
  const last = [...call.args, ...call.keywords]
    .map(outerSpan)
    .sort((a, b) => a.end - b.end)
    .at(-1);
  if (!last) return insertAfter({ start: 0, end: call.argumentList.start + 1 }, text);
  const before = file.code.slice(lineStart(file.code, last.start), last.start);
  const rest = /^(,?)([ \t]*#.*)/.exec(file.code.slice(last.end, call.argumentList.end));
  if (before.trim() !== "") return insertAfter(last, `, ${text}`);
  // A comment at the end of the line stays with the argument that it is about.
  if (rest)
    return replace(
      { start: last.end, end: last.end + rest[0].length },
      `,${rest[2] ?? ""}\n${before}${text}${rest[1] ?? ""}`,
    );
  return insertAfter(last, `,\n${before}${text}`);
}

/** Takes a method call out of its chain, along with the line break before it. */
export function removeStep({ callee, end }: ast.Call): Edit {
  return replace({ start: callee.kind === "Attribute" ? outerSpan(callee.object).end : end, end }, "");
}

/** The white space that starts the line on which a span starts. */
export function indentationAt(file: PythonFile, { start }: ast.Span): string {
  return /^[ \t]*/.exec(file.code.slice(lineStart(file.code, start), start))?.[0] ?? "";
}

/** A string literal in the quotes of the nearest one before `near`, and never those of an enclosing f-string. */
export function quoted(file: PythonFile, value: string, near: ast.Node): string {
  const quoteOf = (node: ast.Node): string => splitStringLiteral(file.text(node)).quote;
  const outer = enclosing(near, "FString");
  if (outer) return encodeString(value, quoteOf(outer).startsWith('"') ? "'" : '"');
  const strings = file.nodesOf("Str");
  const isShort = (node: ast.Node): boolean => quoteOf(node).length === 1;
  let before = partitionPoint(strings, ({ start }) => start < near.end) - 1;
  while (before >= 0 && !isShort(strings[before] ?? near)) before--;
  const model = strings[before] ?? strings.find(isShort);
  return encodeString(value, model ? quoteOf(model) : '"');
}

/** The source of an expression, in parentheses if a method call or operator could not follow it as it is. */
export function operandText(file: PythonFile, node: ast.Expression): string {
  const isAtom = [
    "Name",
    "Attribute",
    "Subscript",
    "Call",
    "Str",
    "FString",
    "List",
    "Dict",
    "Set",
    "Bool",
    "None",
  ].includes(node.kind);
  return isAtom || node.parentheses ? file.text(outerSpan(node)) : `(${file.text(node)})`;
}
