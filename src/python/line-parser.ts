/** Parses the text of one logical line on its own, so that whatever is wrong with it stays there. */
import type { Span } from "./ast.js";
import { type LogicalLine, type Scan, within } from "./lexer.js";
import { parseAlone } from "./parse-alone.js";
import type { RawNode, RawParser } from "./tree-sitter.js";

interface RawLine {
  /** Statements, or one clause or decorator. A header's block holds a stand-in. */
  nodes: RawNode[];
  isBroken: boolean;
  /** Whether indented lines belong to it. */
  opensBlock: boolean;
}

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
  constructor(
    private readonly raw: RawParser,
    private readonly code: string,
    private readonly scan: Scan,
    private readonly allowMagics: boolean,
  ) {}

  /** On one physical line, as the grammar takes a bracketed line that is indented less for the end of the block. */
  private flattened(line: LogicalLine): string {
    const { comments, bracketedNewlines, continuations } = this.scan;
    const spans = [
      ...within(comments, line),
      ...within(bracketedNewlines, line).map((start) => ({ start, end: start + 1 })),
      ...within(continuations, line).map((start) => ({ start, end: start + 2 })),
    ];
    return blanked(
      this.code.slice(line.start, line.end),
      spans.map(({ start, end }) => ({ start: start - line.start, end: end - line.start })),
    );
  }

  parse(line: LogicalLine, isInMatch: boolean): RawLine {
    const whole = this.flattened(line).trimEnd();
    const skipped = (this.allowMagics && TIMED.exec(whole)?.[0].length) || 0;
    const text = smoothed(whole.slice(skipped));
    const span = { start: line.start + skipped, end: line.start + whole.length };
    const opensBlock = text.endsWith(":");
    let nodes = /^[%!]/.test(text) ? undefined : parseAlone(this.raw, text, span, isInMatch);
    if (!nodes && text.search(STARRED_LITERAL) >= 0)
      nodes = parseAlone(this.raw, text.replace(STARRED_LITERAL, "-"), span, isInMatch);
    if (nodes) return { nodes, isBroken: false, opensBlock };
    const isMagic = this.allowMagics && MAGIC.test(whole);
    const header = isMagic ? undefined : headerStandIn(text, span, isInMatch);
    return { nodes: [header ?? this.statementStandIn(span)], isBroken: !isMagic, opensBlock: header !== undefined };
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

function rawNode(type: string, { start, end }: Span, children: RawNode[] = [], field?: string): RawNode {
  return { type, field, start, end, children, lowered: undefined };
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

function blanked(text: string, spans: readonly Span[]): string {
  let result = "";
  for (const { start, end } of [...spans].sort((a, b) => a.start - b.start))
    result += text.slice(result.length, start) + " ".repeat(end - start);
  return result + text.slice(result.length);
}
