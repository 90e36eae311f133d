import type { LineIndex } from "../python/lines.js";
import { applyEdits } from "./edits.js";
import type { SavedEdit } from "./finding.js";
import { spanOfEdits } from "./fixes.js";

export interface Preview {
  firstLine: number;
  lastLine: number;
  before: string[];
  after: string[];
}

/** The whole lines that a fix touches, before and after it. `including` widens them to take in that line. */
export function previewFix(lines: LineIndex, edits: SavedEdit[], including?: number): Preview {
  const span = spanOfEdits(edits);
  const [first, last] = [lines.lineOf(span.start), lines.lineOf(span.end)];
  const [firstLine, lastLine] = [Math.min(first, including ?? first), Math.max(last, including ?? last)];
  const start = lines.startOf(firstLine);
  const before = lines.text.slice(start, Math.max(lines.endOf(lastLine), span.end));
  const after = applyEdits(
    before,
    edits.map((edit) => ({ ...edit, start: edit.start - start, end: edit.end - start })),
  );
  return { firstLine, lastLine, before: before.split(/\r\n?|\n/), after: after.split(/\r\n?|\n/) };
}

/** The preview as lines of a diff. */
export function diffOf({ before, after }: Pick<Preview, "before" | "after">): string[] {
  let [head, tail] = [0, 0];
  const shortest = Math.min(before.length, after.length);
  while (head < shortest && before[head] === after[head]) head++;
  while (tail < shortest - head && before.at(-1 - tail) === after.at(-1 - tail)) tail++;
  const changed = (lines: string[], sign: string): string[] =>
    lines.slice(head, lines.length - tail).map((line) => `${sign} ${line}`);
  return [...changed(before, "-"), ...changed(after, "+")];
}
