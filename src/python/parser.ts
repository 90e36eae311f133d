import { assemble, isPlainlyLaidOut } from "./assemble.js";
import type { Module, Node, Span } from "./ast.js";
import { type Scan, scan } from "./lexer.js";
import { blanked, LineParser } from "./line-parser.js";
import { lowerModule } from "./lower-statements.js";
import { type Backend, loadRawParser, type RawParser } from "./tree-sitter.js";
import { descendants } from "./walk.js";

export interface Parsed {
  module: Module;
  /** Every node, parents first. */
  nodes: Node[];
  /** Statements with a syntax error, The tree has a stand-in for each that does not parse. */
  broken: Span[];
  scan: Scan;
}

export interface ParseOptions {
  allowMagics?: boolean;
  /** Offsets at which a new program starts: no bracket, string or block runs across one. */
  cellStarts?: readonly number[];
}

export class PythonParser {
  private constructor(private readonly raw: RawParser) {}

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

  parse(code: string, { allowMagics = false, cellStarts = [] }: ParseOptions = {}): Parsed {
    const scanned = scan(code, cellStarts);
    const isPlain =
      isPlainlyLaidOut(code, scanned.lines) && !scanned.lines.some((line) => line.opensCell && line.indent > 0);
    // The grammar takes quadratic time over a run of comments.
    const whole = isPlain && scanned.unclosed === 0 ? this.raw.parse(blanked(code, scanned.comments)) : undefined;
    const { root, broken } = whole
      ? { root: whole, broken: [] }
      : assemble(new LineParser(this.raw, code, scanned, allowMagics), scanned.lines);
    const module = lowerModule(root, code);
    return { module, nodes: descendants(module), broken, scan: scanned };
  }
}
