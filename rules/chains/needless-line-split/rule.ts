import type { RuleContext } from "../../../src/engine/context.js";
import { replace } from "../../../src/engine/edits.js";
import { defineRule } from "../../../src/engine/rule.js";
import type * as ast from "../../../src/python/ast.js";
import type { PythonFile } from "../../../src/python/file.js";
import { breaksAtDot, hasComment, lineBreaksIn, linksOf } from "../../../src/python/layout.js";
import { lineEnd, lineStart } from "../../../src/python/lexer.js";
import { descendants, outerSpan } from "../../../src/python/walk.js";

/** A chain, and a string written in pieces, are split for the reader's sake. */
function isSplitOnPurpose(file: PythonFile, value: ast.Expression): boolean {
  const methodCalls = linksOf(value).filter((link) => link.parent?.kind === "Call");
  return (
    methodCalls.length > 1 ||
    descendants(value).some((node) =>
      node.kind === "Attribute"
        ? breaksAtDot(file, node)
        : (node.kind === "Str" || node.kind === "FString") && file.text(node).includes("\n"),
    )
  );
}

/** `undefined` when a trailing comma asks for one item on each line. */
function joined(text: string): string | undefined {
  const pieces = text.split(/\\?\n/).map((piece) => piece.trim());
  let line = "";
  for (const piece of pieces.filter(Boolean)) {
    const closes = /^[)\]}]/.test(piece);
    if ((closes && line.endsWith(",")) || /,\s*[)\]}]+$/.test(piece)) return undefined;
    line += line === "" || closes || piece.startsWith(",") || /[([{]$/.test(line) ? piece : ` ${piece}`;
  }
  return line;
}

function check(
  statement: ast.Assign | ast.ExprStatement | ast.Return,
  context: RuleContext<{ maxLength: number }>,
): void {
  const { file, options } = context;
  const { value } = statement;
  if (!value || (statement.kind !== "Assign" && value.kind !== "Call")) return;
  if (lineBreaksIn(file, statement).length === 0 || hasComment(file, statement)) return;
  if (isSplitOnPurpose(file, value)) return;
  const outer = outerSpan(value);
  const needsParentheses = ["Yield", "NamedExpr"].includes(value.kind) || /\w/.test(file.code.charAt(outer.start - 1));
  const text = joined(file.code.slice(statement.start, outer.start) + file.text(needsParentheses ? outer : value));
  if (text === undefined) return;
  const before = file.code.slice(lineStart(file.code, statement.start), statement.start);
  const after = file.code.slice(statement.end, lineEnd(file.code, statement.end)).trimEnd();
  const length = [...(before + text + after).replaceAll("\t", "    ")].length;
  if (length > options.maxLength) return;
  context.report({
    at: value.kind === "Call" ? value : statement,
    message: `This ${statement.kind === "Assign" ? "assignment" : "call"} is split although it fits on one line of ${length} columns. Join it.`,
    fix: { title: "Join the lines", safe: true, edits: [replace(statement, text)] },
  });
}

export default defineRule({
  id: "needless-line-split",
  aliases: ["E1072", "E1073", "unnecessarily-split-call", "unnecessarily-split-statement"],
  presets: { palantir: "warning" },
  fix: "safe",
  options: { maxLength: { default: 120, description: "The longest line, in columns." } },
  nodes: { Assign: check, ExprStatement: check, Return: check },
});
