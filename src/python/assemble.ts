/**
 * Builds a file's tree. Each logical line is parsed alone and placed by its indentation, which the grammar does not check,
 * so a syntax error costs only its own statement.
 */
import { InputError } from "../shared/errors.js";
import { LIMITS } from "../shared/limits.js";
import type { Span } from "./ast.js";
import { type LogicalLine, tooManyErrors } from "./lexer.js";
import { type LineParser, rawNode } from "./line-parser.js";
import type { RawNode } from "./tree-sitter.js";

/** The statements that a clause can continue, and the clauses that it cannot come after. */
const CLAUSES = new Map([
  ["elif_clause", { continues: /^if_/, notAfter: /^else_/ }],
  ["else_clause", { continues: /^(?:if|for|while|try)_/, notAfter: /^(?:else|finally)_/ }],
  ["except_clause", { continues: /^try_/, notAfter: /^(?:else|finally)_/ }],
  ["finally_clause", { continues: /^try_/, notAfter: /^finally_/ }],
]);

interface Block {
  statements: RawNode[];
  /** The indentation of its header, of its first line and of its latest. */
  outerIndent: number;
  indent: number;
  latestIndent: number;
  isMatch: boolean;
}

export function assemble(parser: LineParser, lines: readonly LogicalLine[]): { root: RawNode; broken: Span[] } {
  const root = rawNode("module", { start: 0, end: lines.at(-1)?.end ?? 0 });
  const blockOf = (statements: RawNode[], outerIndent: number, indent: number, isMatch = false): Block => ({
    statements,
    outerIndent,
    indent,
    latestIndent: indent,
    isMatch,
  });
  let block = blockOf(root.children, -1, 0);
  let outer: Block[] = [];
  let decorators: RawNode[] = [];
  const broken = new Set<LogicalLine>();

  for (let i = 0; i < lines.length; i++) {
    const line = lines[i] as LogicalLine;
    if (line.opensCell) [block, outer] = [blockOf(root.children, -1, line.indent), []];
    while (line.indent <= block.outerIndent) block = outer.pop() ?? block;
    // A run of lines with the same wrong indentation is one mistake.
    if (line.indent !== block.indent && line.indent !== block.latestIndent) broken.add(line);
    block.latestIndent = line.indent;

    const { nodes, isBroken, opensBlock } = parser.parse(line, block.isMatch);
    const first = nodes[0];
    if (isBroken) broken.add(line);
    if (first?.type === "decorator") decorators.push(first);
    else if (first) {
      const isDefinition = first.type === "function_definition" || first.type === "class_definition";
      if (decorators.length > 0 && !isDefinition && !isBroken) broken.add(lines[i - 1] ?? line);
      if (!place(decorators.length > 0 && isDefinition ? [decorated(decorators, first)] : nodes, block))
        broken.add(line);
      if (decorators.length > 0) decorators = [];
    }

    const body = opensBlock ? first?.children.at(-1) : undefined;
    const next = body && lines[i + 1];
    if (body && next && next.indent > line.indent && !next.opensCell) {
      if (outer.push(block) >= LIMITS.blockDepth)
        throw new InputError(`its blocks are nested over ${LIMITS.blockDepth} deep`);
      body.children = [];
      block = blockOf(body.children, line.indent, next.indent, first?.type === "match_statement");
    } else if (body) broken.add(line);
    if (broken.size > LIMITS.syntaxErrorsPerFile) throw tooManyErrors();
  }
  return { root, broken: [...broken].map(({ start, end }) => ({ start, end })).sort((a, b) => a.start - b.start) };
}

function decorated(decorators: RawNode[], definition: RawNode): RawNode {
  definition.field = "definition";
  return rawNode("decorated_definition", definition, [...decorators, definition]);
}

/** Adds a line's nodes to the tree; false if they do not belong where they stand. */
function place(nodes: RawNode[], { statements, isMatch }: Block): boolean {
  const first = nodes[0];
  if (!first || isMatch !== (first.type === "case_clause")) return false;
  const clause = CLAUSES.get(first.type);
  if (!clause) {
    for (let i = 0; i < nodes.length; i++) statements.push(nodes[i] as RawNode);
    return true;
  }
  const previous = statements.at(-1);
  if (previous && clause.continues.test(previous.type) && !clause.notAfter.test(previous.children.at(-1)?.type ?? "")) {
    previous.children.push(first);
    return true;
  }
  statements.push(rawNode("if_statement", first, first.children.slice(-1)));
  return false;
}
