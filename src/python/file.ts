import { RESULTS } from "../shared/collections.js";
import type { Expression, Module, Node, NodeKind, NodeOf, Span } from "./ast.js";
import type { Comment, Scan } from "./lexer.js";
import type { PythonParser } from "./parser.js";
import { Scopes } from "./scopes.js";
import { isIpynb, type Source } from "./source.js";
import { lastName } from "./walk.js";

/** A parsed file. Everything beyond the tree is worked out on first use. */
export class PythonFile {
  readonly [RESULTS] = new Map<unknown, unknown>();
  readonly module: Module;
  /** Every node, parents first. */
  readonly nodes: readonly Node[];
  readonly broken: readonly Span[];
  readonly scan: Scan;
  private cachedScopes: Scopes | undefined = undefined;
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
    return (this.cachedScopes ??= new Scopes(this.module, this.nodes, this.byKind.has("Global")));
  }

  get comments(): readonly Comment[] {
    return this.scan.comments;
  }

  nodesOf<Kind extends NodeKind>(kind: Kind): readonly NodeOf<Kind>[] {
    return (this.byKind.get(kind) ?? []) as NodeOf<Kind>[];
  }

  /** The mentions of these names, in source order. */
  namesIn(names: ReadonlySet<string>): NodeOf<"Name">[] {
    return named(this.nodesOf("Name"), names);
  }

  /** The attributes with one of these names, parents first. */
  attributesNamed(names: ReadonlySet<string>): NodeOf<"Attribute">[] {
    return named(this.nodesOf("Attribute"), names);
  }

  /** The calls whose callee ends in one of these names, parents first. */
  callsNamed(names: ReadonlySet<string>): NodeOf<"Call">[] {
    return named(this.nodesOf("Call"), names);
  }

  text(span: Span): string {
    return this.code.slice(span.start, span.end);
  }

  /** The line as the reader sees it: in a notebook, that of the saved file. */
  lineOf(span: Span): number {
    return this.source.savedLines.lineOf(this.source.extracted.toSaved(span).start);
  }
}

/** One loop for every such search, so that V8 soon finds it worth optimising. */
function named<Found extends Expression>(nodes: readonly Found[], names: ReadonlySet<string>): Found[] {
  const found: Found[] = [];
  for (let i = 0; i < nodes.length && names.size > 0; i++) {
    const node = nodes[i] as Found;
    const name = lastName(node);
    if (name !== undefined && names.has(name)) found.push(node);
  }
  return found;
}
