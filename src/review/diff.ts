/** Which lines a change touched. Lines are git's: only `\n` ends one. */
import { structuredPatch } from "diff";
import parseDiff from "parse-diff";
import { InputError } from "../shared/errors.js";

export interface Hunk {
  /** The lines of the new file that the hunk shows, context included. Empty when `last` is below `first`. */
  first: number;
  last: number;
  /** Its lines in order, each after its `+`, `-` or space. */
  lines: string[];
}

const DIFF_TIMEOUT_MS = 10_000;

export class FileDiff {
  readonly added = new Set<number>();
  /** Lines that directly follow a deleted one. */
  private readonly afterDeletion = new Set<number>();

  private constructor(private readonly hunks: Hunk[]) {
    for (const { first, lines } of hunks) {
      let line = first;
      for (const text of lines) {
        if (text.startsWith("+")) this.added.add(line);
        if (text.startsWith("-")) this.afterDeletion.add(line);
        else line++;
      }
    }
  }

  /** From GitHub's `patch`, which starts at the first `@@`. */
  static fromPatch(patch: string): FileDiff {
    const chunks = parseDiff(patch)[0]?.chunks ?? [];
    // An empty range is numbered by the line before it.
    return new FileDiff(
      chunks.map(({ newStart, newLines, changes }) =>
        hunk(
          newLines === 0 ? newStart + 1 : newStart,
          changes.map(({ content }) => content),
        ),
      ),
    );
  }

  /** For a file that came with no patch. */
  static between(before: string, after: string): FileDiff {
    if (before === "")
      return new FileDiff([
        hunk(
          1,
          after
            .replace(/\n$/, "")
            .split("\n")
            .map((line) => `+${line}`),
        ),
      ]);
    const patch = structuredPatch("", "", before, after, undefined, undefined, {
      context: 3,
      timeout: DIFF_TIMEOUT_MS,
    });
    if (!patch) throw new InputError("its change is too large to compare");
    return new FileDiff(patch.hunks.map(({ newStart, lines }) => hunk(newStart, lines)));
  }

  hunkAt(line: number): Hunk | undefined {
    return this.hunks.find(({ first, last }) => first <= line && line <= last);
  }

  addsWithin(first: number, last: number): boolean {
    for (let line = first; line <= last; line++) if (this.added.has(line)) return true;
    return false;
  }

  /** Whether a line was deleted between two of these lines. */
  deletesWithin(first: number, last: number): boolean {
    for (let line = first + 1; line <= last; line++) if (this.afterDeletion.has(line)) return true;
    return false;
  }

  /** The number that a line had before the change, unless the change added it. */
  oldLineOf(line: number): number | undefined {
    if (this.added.has(line)) return undefined;
    let shift = 0;
    for (const { first, lines } of this.hunks) {
      let current = first;
      for (const text of lines) {
        if (current > line) return line + shift;
        shift += text.startsWith("-") ? 1 : text.startsWith("+") ? -1 : 0;
        if (!text.startsWith("-")) current++;
      }
    }
    return line + shift;
  }

  /** The file before the change, rebuilt from the file after it, which saves fetching it. */
  oldText(newText: string): string {
    const lines = newText.split("\n");
    const parts: string[][] = [];
    let next = 1;
    for (const hunk of this.hunks) {
      parts.push(lines.slice(next - 1, hunk.first - 1));
      next = hunk.first;
      for (const text of hunk.lines) {
        if (text.startsWith("-")) parts.push([text.slice(1).replace(/^\ufeff/, "")]);
        else if (text.startsWith("+")) next++;
        else parts.push([lines[next++ - 1] ?? ""]);
      }
    }
    return [...parts.flat(), ...lines.slice(next - 1)].join("\n");
  }
}

function hunk(first: number, all: string[]): Hunk {
  // parse-diff hands on `\ No newline at end of file` as if it were a line.
  const lines = all.filter((text) => !text.startsWith("\\"));
  return { first, last: first + lines.filter((text) => !text.startsWith("-")).length - 1, lines };
}
