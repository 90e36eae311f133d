/** A file as saved, the Python inside it, and the way from one to the other. */
import { partitionPoint } from "../shared/collections.js";
import { InputError } from "../shared/errors.js";
import { LIMITS } from "../shared/limits.js";
import type { Span } from "./ast.js";
import { readCellFile } from "./cell-files.js";
import { decode, type Encoding, UTF8 } from "./encoding.js";
import { readIpynb } from "./ipynb.js";
import { LineIndex } from "./lines.js";

export interface Cell extends Span {
  /** From 1, counting cells of every kind. */
  number: number;
}

export interface Extracted {
  /** Python alone, with `\n` line ends. Nodes and edits count offsets in this. */
  code: string;
  /** Empty unless the file is a notebook. */
  cells: Cell[];
  /** The targets of `%run`, as written. */
  runs: string[];
  /** The span of the saved text that a span of `code` came from. */
  toSaved(span: Span): Span;
  /** Spells `code` as it must be saved at this offset of `code`. */
  spell(code: string, at: number): string;
}

export function isLintable(path: string): boolean {
  return /\.(?:py|ipynb)$/i.test(path);
}

export function isIpynb(path: string): boolean {
  return /\.ipynb$/i.test(path);
}

function megabytes(bytes: number): string {
  return `${Math.ceil((bytes / 1024 / 1024) * 10) / 10} MB`;
}

/** Why a file of this size is not read, if it is too large. */
export function sizeProblem(path: string, bytes: number): string | undefined {
  const limit = isIpynb(path) ? LIMITS.notebookFileBytes : LIMITS.pythonFileBytes;
  return bytes > limit ? `it is ${megabytes(bytes)}, over the limit of ${megabytes(limit)}` : undefined;
}

export class Source {
  readonly code: string;
  readonly cells: Cell[];
  readonly runs: string[];
  /** Lines of `code`. */
  readonly lines: LineIndex;
  /** Lines of `saved`. */
  readonly savedLines: LineIndex;
  readonly extracted: Extracted;

  constructor(
    readonly path: string,
    readonly saved: string,
    readonly encoding: Encoding = UTF8,
  ) {
    if (saved.startsWith("version https://git-lfs.github.com/spec/")) {
      throw new InputError("it is a Git LFS pointer, not the file itself");
    }
    this.extracted = isIpynb(path) ? readIpynb(saved) : readPlain(saved);
    ({ code: this.code, cells: this.cells, runs: this.runs } = this.extracted);
    this.lines = new LineIndex(this.code);
    this.savedLines = this.code === saved ? this.lines : new LineIndex(saved);
  }

  static fromBytes(path: string, bytes: Uint8Array): Source {
    const tooLarge = sizeProblem(path, bytes.length);
    if (tooLarge) throw new InputError(tooLarge);
    const { text, encoding } = decode(bytes);
    return new Source(path, text, encoding);
  }

  get isNotebook(): boolean {
    return this.cells.length > 0;
  }

  cellAt(offset: number): Cell | undefined {
    return this.cells[partitionPoint(this.cells, (cell) => cell.start <= offset) - 1];
  }
}

function readPlain(saved: string): Extracted {
  // Offsets in the code at which a `\r` was taken out.
  const removed: number[] = [];
  const normalised = !saved.includes("\r")
    ? saved
    : saved.replace(/\r\n?/g, (ending, at: number) => {
        if (ending.length === 2) removed.push(at - removed.length);
        return "\n";
      });
  const shift = (offset: number): number => offset + partitionPoint(removed, (at) => at < offset);
  const lineEnding = (from: number): string | undefined => /\r\n?|\n/.exec(saved.slice(from))?.[0];
  const { code, cells, runs } = readCellFile(normalised);
  return {
    code,
    cells,
    runs,
    toSaved: ({ start, end }) => ({ start: shift(start), end: shift(end) }),
    spell: (text, at) =>
      text.includes("\n") ? text.replaceAll("\n", lineEnding(shift(at)) ?? lineEnding(0) ?? "\n") : text,
  };
}
