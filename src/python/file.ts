import type { Module, Node, NodeKind, NodeOf, Span } from "./ast.js";
import type { Comment, Scan } from "./lexer.js";
import type { PythonParser } from "./parser.js";
import { Scopes } from "./scopes.js";
import { isIpynb, type Source } from "./source.js";

/** A parsed file. Everything beyond the tree is worked out on first use. */
export class PythonFile {
  readonly module: Module;
  /** Every node, parents first. */
  readonly nodes: readonly Node[];
  readonly broken: readonly Span[];
  readonly scan: Scan;
  private cachedScopes?: Scopes;
  private readonly byKind: Map<NodeKind, Node[]>;

  constructor(
    readonly source: Source,
    readonly parser: PythonParser,
  ) {
    // A notebook saved as `.py` is also a script, in which a marker can stand in the middle of a block.
    const cellStarts = isIpynb(source.path) ? source.cells.map(({ start }) => start) : [];
    const parsed = parser.parse(source.code, { allowMagics: source.isNotebook, cellStarts });
    ({ module: this.module, nodes: this.nodes, byKind: this.byKind, broken: this.broken, scan: this.scan } = parsed);
  }

  get path(): string {
    return this.source.path;
  }

  get code(): string {
    return this.source.code;
  }

  get scopes(): Scopes {
    return (this.cachedScopes ??= new Scopes(this.module, this.nodes));
  }

  get comments(): readonly Comment[] {
    return this.scan.comments;
  }

  nodesOf<Kind extends NodeKind>(kind: Kind): readonly NodeOf<Kind>[] {
    return (this.byKind.get(kind) ?? []) as NodeOf<Kind>[];
  }

  text(span: Span): string {
    return this.code.slice(span.start, span.end);
  }

  /** The line as the reader sees it: in a notebook, that of the saved file. */
  lineOf(span: Span): number {
    return this.source.savedLines.lineOf(this.source.extracted.toSaved(span).start);
  }
}
