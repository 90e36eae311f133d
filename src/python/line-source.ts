/** Hands out a file's logical lines one at a time, and reads each the fastest way that works for it. */
import { emptyScan, endOfLine, forgetFrom, type LogicalLine, nextLine } from "./lexer.js";
import { LineParser } from "./line-parser.js";
import { type LinePart, StatementLowering } from "./lower-statements.js";
import type { ShapeCache } from "./shapes/cache.js";
import { ShapeReader } from "./shapes/reader.js";
import type { RawParser } from "./tree-sitter.js";

export interface ParsedLine {
  /** Statements, or one clause or decorator. A header's block holds a stand-in. */
  parts: LinePart[];
  isBroken: boolean;
  /** Whether indented lines belong to it. */
  opensBlock: boolean;
}

export class LineSource {
  readonly scan = emptyScan();
  private readonly lowering: StatementLowering;
  private readonly byShape: ShapeReader | undefined;
  private readonly byText: LineParser;
  /** The code up to the end of the present cell. */
  private visible: string;
  private cell = -1;
  private position = 0;

  constructor(
    private readonly code: string,
    raw: RawParser,
    shapes: ShapeCache | undefined,
    allowMagics: boolean,
    private readonly cellStarts: readonly number[],
  ) {
    this.lowering = new StatementLowering(code);
    this.byShape = shapes && new ShapeReader(shapes, code, this.lowering, this.scan);
    this.byText = new LineParser(raw, code, this.scan, allowMagics);
    this.visible = cellStarts.length > 0 ? "" : code;
  }

  /** The line after the one that was read last. */
  next(): LogicalLine | undefined {
    let line = nextLine(this.visible, this.position, this.scan);
    while (line === undefined && ++this.cell < this.cellStarts.length) {
      this.visible = this.code.slice(0, this.cellStarts[this.cell + 1]);
      line = nextLine(this.visible, this.cellStarts[this.cell] as number, this.scan);
      if (line) line.opensCell = true;
    }
    return line;
  }

  /** Also sets the line's end. */
  read(line: LogicalLine, isInMatch: boolean): ParsedLine {
    const parsed =
      (isInMatch ? undefined : this.byShape?.read(line, this.visible.length)) ?? this.readText(line, isInMatch);
    this.position = line.end;
    return parsed;
  }

  private readText(line: LogicalLine, isInMatch: boolean): ParsedLine {
    forgetFrom(line.start, this.scan);
    line.end = endOfLine(this.visible, line, this.scan);
    const { nodes, isBroken, opensBlock } = this.byText.parse(line, isInMatch);
    return { parts: this.lowering.line(nodes), isBroken, opensBlock };
  }
}
