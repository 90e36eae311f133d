/** Has the grammar parse one logical line, also one that is only a header, a clause or a decorator. */
import type { Span } from "./ast.js";
import type { RawNode, RawParser } from "./tree-sitter.js";

/** The least context in which a header or clause is a whole program, and the node that it becomes there. */
const CONTEXTS: [pattern: RegExp, before: string, after: string, type: string][] = [
  [/^elif\b/, "if _: pass\n", "", "elif_clause"],
  [/^else\b/, "if _: pass\n", "", "else_clause"],
  [/^except\b/, "try: pass\n", "", "except_clause"],
  [/^finally\b/, "try: pass\n", "", "finally_clause"],
  [/^try\b/, "", "", "try_statement"],
  [/^@/, "", "\ndef _(): pass", "decorator"],
];
const CASE_CONTEXT = [/^case\b/, "match _:\n ", "", "case_clause"] as const;

/** The nodes of `text`, moved to `span`; `undefined` when it has a syntax error. */
export function parseAlone(raw: RawParser, text: string, span: Span, isInMatch: boolean): RawNode[] | undefined {
  const contexts = isInMatch ? [CASE_CONTEXT, ...CONTEXTS] : CONTEXTS;
  const [, before = "", after = "", type] = contexts.find(([pattern]) => pattern.test(text)) ?? [];
  const body = !text.endsWith(":") ? "" : /^match\b/.test(text) ? "\n case _: pass" : " pass";
  const handler = type === "try_statement" ? "\nfinally: pass" : "";
  const root = raw.parse(`${before}${text}${body}${handler}${after}\n`);
  if (!root) return undefined;
  if (handler) root.children[0]?.children.pop();
  const all = [root];
  for (const node of all) for (const child of node.children) all.push(child);
  const own = all.find((node) => node.start === before.length && node.type === type);
  const moved = (offset: number): number => Math.min(offset - before.length + span.start, span.end);
  for (const node of all) [node.start, node.end] = [moved(node.start), moved(node.end)];
  return type ? own && [own] : root.children;
}
