import { InputError } from "../shared/errors.js";
import type { Module, Node, Span } from "./ast.js";
import { scan } from "./lexer.js";
import { lowerModule } from "./lower-statements.js";
import { dropBrokenStatements, smoothValidSyntax } from "./repair.js";
import { type Backend, loadRawParser, type RawParser } from "./tree-sitter.js";
import { descendants } from "./walk.js";

export interface Parsed {
  module: Module;
  /** Every node, parents first. */
  nodes: Node[];
  /** Statements with a syntax error, which are left out of the tree. */
  broken: Span[];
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

  parse(code: string, { allowMagics = false } = {}): Parsed {
    let broken: Span[] = [];
    let root = this.raw.parse(code);
    if (!root) {
      const scanned = scan(code);
      const smoothed = smoothValidSyntax(code, scanned, allowMagics);
      root = this.raw.parse(smoothed);
      if (!root) {
        const repaired = dropBrokenStatements(smoothed, scanned.lines, (text) => this.raw.accepts(text));
        broken = repaired.broken;
        root = this.raw.parse(repaired.code);
      }
    }
    if (!root)
      throw new InputError("it has a syntax error in its block structure (indentation, or a clause out of place)");
    const module = lowerModule(root, code);
    return { module, nodes: descendants(module), broken };
  }
}
