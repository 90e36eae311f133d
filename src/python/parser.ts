import { assemble } from "./assemble.js";
import type { Module, Span } from "./ast.js";
import type { Scan } from "./lexer.js";
import { LineSource } from "./line-source.js";
import { link, type Linked } from "./link.js";
import { ShapeCache } from "./shapes/cache.js";
import { type Backend, loadRawParser, type RawParser } from "./tree-sitter.js";

export interface Parsed extends Linked {
  module: Module;
  /** Statements with a syntax error. The tree has a stand-in for each that does not parse. */
  broken: Span[];
  scan: Scan;
}

export interface ParseOptions {
  allowMagics?: boolean;
  /** Offsets at which a new program starts: no bracket, string or block runs across one. */
  cellStarts?: readonly number[];
  /** Without them the grammar reads every line's own text. That is slower, and must give the same tree. */
  useShapes?: boolean;
}

export class PythonParser {
  private readonly shapes: ShapeCache;

  private constructor(private readonly raw: RawParser) {
    this.shapes = new ShapeCache(raw);
  }

  static async load(backend?: Backend): Promise<PythonParser> {
    return new PythonParser(await loadRawParser(backend));
  }

  get backend(): Backend {
    return this.raw.backend;
  }

  /** Whether `code` is a whole program with no syntax error. */
  accepts(code: string): boolean {
    return this.raw.accepts(code);
  }

  parse(code: string, { allowMagics = false, cellStarts = [], useShapes = true }: ParseOptions = {}): Parsed {
    const lines = new LineSource(code, this.raw, useShapes ? this.shapes : undefined, allowMagics, cellStarts);
    const { body, broken } = assemble(lines);
    const module: Module = { kind: "Module", start: 0, end: code.length, body };
    const { nodes, byKind } = link(module);
    return { module, nodes, byKind, broken, scan: lines.scan };
  }
}
