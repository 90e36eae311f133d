import { partitionPoint } from "../shared/collections.js";

export interface Position {
  line: number;
  column: number;
}

/** Converts between offsets and lines, both ways. Lines and columns count from 1; columns count characters. */
export class LineIndex {
  private cachedStarts?: number[];

  /** Git, unlike Python, ends a line only at `\n`: pass that as `ending` for its numbering. */
  constructor(
    readonly text: string,
    private readonly ending = /\r\n?|\n/g,
  ) {}

  private get starts(): number[] {
    if (!this.cachedStarts) {
      const ending = new RegExp(this.ending);
      this.cachedStarts = [0];
      while (ending.test(this.text)) this.cachedStarts.push(ending.lastIndex);
    }
    return this.cachedStarts;
  }

  /** A final line end does not start another line. */
  get count(): number {
    return this.starts.length - (this.starts.at(-1) === this.text.length ? 1 : 0);
  }

  lineOf(offset: number): number {
    return partitionPoint(this.starts, (start) => start <= offset);
  }

  positionOf(offset: number): Position {
    const line = this.lineOf(offset);
    const before = this.text.slice(this.startOf(line), offset);
    return { line, column: before.length - (before.match(/[\udc00-\udfff]/g)?.length ?? 0) + 1 };
  }

  startOf(line: number): number {
    return this.starts[line - 1] ?? this.text.length;
  }

  /** The offset before the line's ending. */
  endOf(line: number): number {
    return this.startOf(line) + this.textOf(line).length;
  }

  textOf(line: number): string {
    return this.text.slice(this.startOf(line), this.startOf(line + 1)).replace(/\r?\n$|\r$/, "");
  }
}
