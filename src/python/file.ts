import { groupBy } from "../shared/collections.js";
import type { Module, Node, NodeKind, NodeOf, Span } from "./ast.js";
import { type Comment, type Scan, scan } from "./lexer.js";
import type { PythonParser } from "./parser.js";
import { Scopes } from "./scopes.js";
import type { Source } from "./source.js";

/** A parsed file. Everything beyond the tree is worked out on first use. */
export class PythonFile {
  readonly module: Module;
  /** Every node, parents first. */
  readonly nodes: readonly Node[];
  readonly broken: readonly Span[];
  private cachedScopes?: Scopes;
  private cachedScan?: Scan;
  private byKind?: Map<NodeKind, Node[]>;

  constructor(
    readonly source: Source,
    readonly parser: PythonParser,
  ) {
    const parsed = parser.parse(source.code, { allowMagics: source.isNotebook });
    ({ module: this.module, nodes: this.nodes, broken: this.broken } = parsed);
  }

  get path(): string {
    return this.source.path;
  }

  get code(): string {
    return this.source.code;
  }

  get scopes(): Scopes {
    return (this.cachedScopes ??= new Scopes(this.module));
  }

  get scan(): Scan {
    return (this.cachedScan ??= scan(this.code));
  }

  get comments(): readonly Comment[] {
    return this.scan.comments;
  }

  nodesOf<Kind extends NodeKind>(kind: Kind): readonly NodeOf<Kind>[] {
    this.byKind ??= groupBy(this.nodes, (node) => node.kind);
    return (this.byKind.get(kind) ?? []) as NodeOf<Kind>[];
  }

  text(span: Span): string {
    return this.code.slice(span.start, span.end);
  }

  lineOf(span: Span): number {
    return this.source.lines.lineOf(span.start);
  }
}
