/** Parses one logical line on its own, so that whatever is wrong with it stays there. */
import type { Span } from "./ast.js";
import type { LogicalLine, Scan } from "./lexer.js";
import type { RawNode, RawParser } from "./tree-sitter.js";

export interface ParsedLine {
  /** Statements, or one clause or decorator. A header's block holds a stand-in. */
  nodes: RawNode[];
  isBroken: boolean;
  /** Whether indented lines belong to it. */
  opensBlock: boolean;
}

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

const HEADERS = new Map([
  ["def", "function_definition"],
  ["class", "class_definition"],
  ["if", "if_statement"],
  ["with", "if_statement"],
  ["for", "for_statement"],
  ["while", "while_statement"],
  ["try", "try_statement"],
  ...["elif", "else", "except", "finally"].map((word) => [word, `${word}_clause`] as const),
]);

const TYPE_PARAMETERS = /^((?:(?:async\s+)?def|class|type)\s+[\p{L}\p{N}_]+\s*)\[/u;
/** The grammar takes `*name` in a bare tuple, but not `*[1]` or `*(a, b)`. */
const STARRED_LITERAL = /\*(?=\s*[[({"'])(?<=(?:^|[,=[]|\b(?:in|return|yield))\s*\*)/g;
const TIMED = /^%%?(?:time|timeit|prun)[ \t]+(?=[^-\s])/;
const MAGIC = /^(?:(?:[\w, ]+=\s*)?[%!]|\?|[\w.*]+\?{1,2}$|(?:pip|conda|cd|ls|cat|mkdir|rm|cp|mv|run) +[^=(\s])/;

export class LineParser {
  private readonly flattened: string;

  constructor(
    private readonly raw: RawParser,
    private readonly code: string,
    scan: Scan,
    private readonly allowMagics: boolean,
  ) {
    // The grammar takes a bracketed line that is indented less than its block for the end of the block.
    this.flattened = blanked(code, [
      ...scan.comments,
      ...scan.bracketedNewlines.map((start) => ({ start, end: start + 1 })),
      ...scan.continuations.map((start) => ({ start, end: start + 2 })),
    ]);
  }

  parse(line: LogicalLine, isInMatch: boolean): ParsedLine {
    const whole = this.flattened.slice(line.start, line.end).trimEnd();
    const skipped = (this.allowMagics && TIMED.exec(whole)?.[0].length) || 0;
    const text = smoothed(whole.slice(skipped));
    const span = { start: line.start + skipped, end: line.start + whole.length };
    const opensBlock = text.endsWith(":");
    let nodes = /^[%!]/.test(text) ? undefined : this.parseAlone(text, span, isInMatch);
    if (!nodes && text.search(STARRED_LITERAL) >= 0)
      nodes = this.parseAlone(text.replace(STARRED_LITERAL, "-"), span, isInMatch);
    if (nodes) return { nodes, isBroken: false, opensBlock };
    const isMagic = this.allowMagics && MAGIC.test(whole);
    const header = isMagic ? undefined : headerStandIn(text, span, isInMatch);
    return { nodes: [header ?? this.statementStandIn(span)], isBroken: !isMagic, opensBlock: header !== undefined };
  }

  private parseAlone(text: string, span: Span, isInMatch: boolean): RawNode[] | undefined {
    const contexts = isInMatch ? [CASE_CONTEXT, ...CONTEXTS] : CONTEXTS;
    const [, before = "", after = "", type] = contexts.find(([pattern]) => pattern.test(text)) ?? [];
    const body = !text.endsWith(":") ? "" : /^match\b/.test(text) ? "\n case _: pass" : " pass";
    const handler = type === "try_statement" ? "\nfinally: pass" : "";
    const root = this.raw.parse(`${before}${text}${body}${handler}${after}\n`);
    if (!root) return undefined;
    if (handler) root.children[0]?.children.pop();
    const all = [root];
    for (const node of all) for (const child of node.children) all.push(child);
    const own = all.find((node) => node.start === before.length && node.type === type);
    const moved = (offset: number): number => Math.min(offset - before.length + span.start, span.end);
    for (const node of all) [node.start, node.end] = [moved(node.start), moved(node.end)];
    return type ? own && [own] : root.children;
  }

  /** Does nothing, except to forget the value of a name that the original assigned. */
  private statementStandIn(span: Span): RawNode {
    const target = /^[\p{L}_][\p{L}\p{N}_]*(?=\s*=[^=])/u.exec(this.code.slice(span.start, span.end + 1))?.[0];
    if (!target) return rawNode("expression_statement", span, [rawNode("unparsed", span)]);
    const left = rawNode("identifier", { start: span.start, end: span.start + target.length }, [], "left");
    const right = rawNode("unparsed", { start: left.end, end: span.end }, [], "right");
    return rawNode("expression_statement", span, [rawNode("assignment", span, [left, right])]);
  }
}

export function rawNode(type: string, { start, end }: Span, children: RawNode[] = [], field?: string): RawNode {
  return { type, field, start, end, children };
}

/** Keeps the block under a broken header, and the names of a function and its parameters. */
function headerStandIn(text: string, span: Span, isInMatch: boolean): RawNode | undefined {
  const [opening = "", keyword = "", name = ""] = /^(?:async\s+)?(\w+)\s*(\w*)/.exec(text) ?? [];
  const soft = keyword === "match" && text.endsWith(":") ? "match_statement" : undefined;
  const type = isInMatch && keyword === "case" ? "case_clause" : (HEADERS.get(keyword) ?? soft);
  if (!type) return undefined;
  const identifier = (end: number, word: string, field?: string): RawNode =>
    rawNode("identifier", { start: span.start + end - word.length, end: span.start + end }, [], field);
  const parameters = Array.from(text.matchAll(/[(,][\s*]*([A-Za-z_]\w*)/g), (match) =>
    identifier(match.index + match[0].length, match[1] ?? ""),
  );
  const end = { start: span.end, end: span.end };
  return rawNode(type, span, [
    ...(type.endsWith("_definition") ? [identifier(opening.length, name, "name")] : []),
    ...(keyword === "def" ? [rawNode("parameters", span, parameters, "parameters")] : []),
    rawNode("block", end, soft ? [] : [rawNode("pass_statement", end)]),
  ]);
}

/** Hides what the grammar misreads, keeping every offset: defaults of type parameters, and `type(x).name = value`. */
function smoothed(text: string): string {
  const start = TYPE_PARAMETERS.exec(text)?.[1]?.length;
  if (start === undefined) return text.replace(/^type(?=\s*[([])/, "name");
  for (let [at, depth] = [start, 0]; at < text.length; at++) {
    if (text[at] === "[") depth++;
    else if (text[at] === "]" && --depth === 0) return blanked(text, [{ start, end: at + 1 }]);
  }
  return text;
}

export function blanked(text: string, spans: readonly Span[]): string {
  let result = "";
  for (const { start, end } of [...spans].sort((a, b) => a.start - b.start))
    result += text.slice(result.length, start) + " ".repeat(end - start);
  return result + text.slice(result.length);
}
