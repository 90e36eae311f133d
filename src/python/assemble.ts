/**
 * Builds a file's tree. Each logical line is parsed alone and placed by its indentation, which the grammar does not check,
 * so a syntax error costs only its own statement.
 */
import { words } from "../shared/collections.js";
import { InputError } from "../shared/errors.js";
import { LIMITS } from "../shared/limits.js";
import type * as ast from "./ast.js";
import { type LogicalLine, tooManyErrors } from "./lexer.js";
import type { LineSource } from "./line-source.js";
import type { Clause, LinePart } from "./lower-statements.js";
import { ifNode } from "./nodes.js";

type Compound = Extract<ast.Statement, { body: unknown }> | ast.Match | ast.Handler;
type Continuation = Exclude<Clause, { kind: "Case" | "Decorator" }>;

interface Block {
  statements: ast.Statement[];
  /** Set for the block of a `match`, which holds these and no statements. */
  cases: ast.Match["cases"] | undefined;
  /** The indentation of its header, of its first line and of its latest. */
  outerIndent: number;
  indent: number;
  latestIndent: number;
  /** What the next clause would continue: its last statement, or the last `elif` of that. */
  open: ast.Statement | undefined;
  /** The last clause that was added to it. */
  latestClause: Continuation["kind"] | undefined;
}

function blockOf(statements: ast.Statement[], outerIndent: number, indent: number, cases?: Block["cases"]): Block {
  return { statements, cases, outerIndent, indent, latestIndent: indent, open: undefined, latestClause: undefined };
}

export function assemble(lines: LineSource): { body: ast.Statement[]; broken: ast.Span[] } {
  const assembler = new Assembler();
  for (let line = lines.next(); line !== undefined;) line = assembler.add(line, lines);
  return assembler.finish();
}

class Assembler {
  private readonly body: ast.Statement[] = [];
  private block = blockOf(this.body, -1, 0);
  private outer: Block[] = [];
  /** The decorators that wait for their definition, and the line of the last. */
  private decorators: { values: ast.Expression[]; line: LogicalLine } | undefined = undefined;
  private readonly compounds: Compound[] = [];
  private readonly broken = new Set<LogicalLine>();

  /** Reads and places one line, and gives the next. */
  add(line: LogicalLine, lines: LineSource): LogicalLine | undefined {
    const { indent } = line;
    if (line.opensCell) [this.block, this.outer] = [blockOf(this.body, -1, indent), []];
    while (indent <= this.block.outerIndent) this.block = this.outer.pop() ?? this.block;
    const { block } = this;
    // A run of lines with the same wrong indentation is one mistake.
    const isMisplaced = indent !== block.indent && indent !== block.latestIndent;
    block.latestIndent = indent;

    const { parts, isBroken, opensBlock } = lines.read(line, block.cases !== undefined);
    const first = parts[0];
    if (first?.kind === "Decorator")
      this.decorators = { values: (this.decorators?.values ?? []).concat(first.values), line };
    else if (first !== undefined) {
      if (this.decorators !== undefined) this.decorate(first, this.decorators, isBroken);
      if (!this.place(parts, first)) this.reject(line);
    }
    if (isBroken || isMisplaced) this.reject(line);

    const next = lines.next();
    if (
      opensBlock &&
      !(first && next && next.indent > indent && !next.opensCell && this.open(first, indent, next.indent))
    )
      this.reject(line);
    return next;
  }

  finish(): { body: ast.Statement[]; broken: ast.Span[] } {
    // Inner statements come after outer ones, and must be ended first.
    for (const compound of this.compounds.reverse()) compound.end = lastIn(compound)?.end ?? compound.end;
    const broken = [...this.broken].map(({ start, end }) => ({ start, end }));
    return { body: this.body, broken: broken.sort((a, b) => a.start - b.start) };
  }

  private reject(line: LogicalLine): void {
    if (this.broken.add(line).size > LIMITS.syntaxErrorsPerFile) throw tooManyErrors();
  }

  private decorate(part: LinePart, { values, line }: NonNullable<Assembler["decorators"]>, isBroken: boolean): void {
    if (part.kind === "FunctionDef" || part.kind === "ClassDef") part.decorators = values;
    else if (!isBroken) this.reject(line);
    this.decorators = undefined;
  }

  /** Makes way for the lines under a header, in place of its stand-in; false if it is no header. */
  private open(header: LinePart, outerIndent: number, indent: number): boolean {
    const lines = header.kind === "Match" ? header.cases : "body" in header ? header.body : undefined;
    if (!lines) return false;
    if (this.outer.push(this.block) >= LIMITS.blockDepth)
      throw new InputError(`its blocks are nested over ${LIMITS.blockDepth} deep`);
    lines.pop();
    this.block =
      header.kind === "Match"
        ? blockOf([], outerIndent, indent, header.cases)
        : blockOf(lines as ast.Statement[], outerIndent, indent);
    return true;
  }

  /** Adds a line's parts to the tree; false if they do not belong where they stand. */
  private place(parts: LinePart[], first: LinePart): boolean {
    const { cases } = this.block;
    const { kind } = first;
    if (cases !== undefined || kind === "Case") {
      if (cases === undefined || kind !== "Case") return false;
      cases.push({ captures: first.captures, guard: first.guard, body: first.body });
    } else if (kind === "Elif" || kind === "Else" || kind === "Handler" || kind === "Finally") {
      if (this.continueWith(first)) return true;
      const { start, end, body } = first;
      this.append(ifNode(start, end, { kind: "Opaque", start: end, end }, body));
      return false;
    } else for (let i = 0; i < parts.length; i++) this.append(parts[i] as ast.Statement);
    return true;
  }

  private append(statement: ast.Statement): void {
    const { block } = this;
    block.statements.push(statement);
    block.open = statement;
    block.latestClause = undefined;
    if (COMPOUND_KINDS.has(statement.kind)) this.compounds.push(statement as Compound);
  }

  private continueWith(clause: Continuation): boolean {
    const { block } = this;
    const { open, latestClause } = block;
    if (!open || latestClause === "Finally" || (latestClause === "Else" && clause.kind !== "Finally")) return false;
    if (clause.kind === "Elif" && open.kind === "If") {
      const branch = ifNode(clause.start, clause.end, clause.test, clause.body);
      open.orElse = [branch];
      this.compounds.push((block.open = branch));
    } else if (clause.kind === "Handler" && open.kind === "Try") {
      open.handlers.push(clause);
      this.compounds.push(clause);
    } else if (clause.kind === "Else" && "orElse" in open) open.orElse = clause.body;
    else if (clause.kind === "Finally" && open.kind === "Try") open.finalBody = clause.body;
    else return false;
    block.latestClause = clause.kind;
    return true;
  }
}

const COMPOUND_KINDS = words("FunctionDef ClassDef If While For With Try Match");

function lastIn(compound: Compound): ast.Span | undefined {
  if (compound.kind === "Match") return compound.cases.at(-1)?.body.at(-1);
  const parts: Partial<Record<"handlers" | "orElse" | "finalBody", ast.Span[]>> & { body: ast.Span[] } = compound;
  return parts.finalBody?.at(-1) ?? parts.orElse?.at(-1) ?? parts.handlers?.at(-1) ?? parts.body.at(-1);
}
