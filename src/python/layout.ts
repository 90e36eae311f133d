/** How an expression is spread over lines. */
import { partitionPoint } from "../shared/collections.js";
import type * as ast from "./ast.js";
import type { PythonFile } from "./file.js";
import { within } from "./lexer.js";
import { contains, isStatement, outerSpan } from "./walk.js";

/** The offsets of the backslashes that continue a line within a span. */
export function continuationsIn(file: PythonFile, span: ast.Span): number[] {
  return within(file.scan.continuations, span);
}

/** The offsets of the line ends within a statement that are layout: all but those inside a string. */
export function lineBreaksIn(file: PythonFile, span: ast.Span): number[] {
  const continued = continuationsIn(file, span).map((backslash) => backslash + 1);
  return [...within(file.scan.bracketedNewlines, span), ...continued].sort((a, b) => a - b);
}

export function hasComment(file: PythonFile, { start, end }: ast.Span): boolean {
  const next = file.comments[partitionPoint(file.comments, (comment) => comment.start < start)];
  return next !== undefined && next.start < end;
}

/** Whether brackets around a node already let it run over several lines. */
export function isBracketed(node: ast.Node): boolean {
  for (let up: ast.Node | undefined = node; up && !isStatement(up); up = up.parent) {
    if (up.parentheses || ["List", "Set", "Dict", "Comprehension", "FString"].includes(up.kind)) return true;
    if (up.kind === "Call" && contains(up.argumentList, node)) return true;
    if (up.kind === "Subscript" && contains(up.index, node)) return true;
    if (up.kind === "Tuple" && up.items[0] && up.start < outerSpan(up.items[0]).start) return true;
    if (up.kind === "Parameter" && up.parent?.kind === "FunctionDef") return true;
  }
  return false;
}

function headOf(node: ast.Node | undefined): ast.Expression | undefined {
  if (node?.kind === "Call") return node.callee;
  return node?.kind === "Attribute" || node?.kind === "Subscript" ? node.object : undefined;
}

/** The whole of the `a.b().c[0]` that a node starts, as far as the nearest parentheses. */
export function wholeChain(link: ast.Expression): ast.Expression {
  let chain = link;
  while (!chain.parentheses && headOf(chain.parent) === chain) chain = chain.parent as ast.Expression;
  return chain;
}

/** The attribute accesses along a chain, first to last, as far as the nearest parentheses. */
export function linksOf(chain: ast.Expression): ast.Attribute[] {
  const links: ast.Attribute[] = [];
  for (let node: ast.Expression | undefined = chain; node && (node === chain || !node.parentheses); node = headOf(node))
    if (node.kind === "Attribute") links.push(node);
  return links.reverse();
}

/** The dot before an attribute's name, with the space around it. */
export function dotOf(link: ast.Attribute): ast.Span {
  return { start: outerSpan(link.object).end, end: link.name.start };
}

export function breaksAtDot(file: PythonFile, link: ast.Attribute): boolean {
  return file.text(dotOf(link)).includes("\n");
}
