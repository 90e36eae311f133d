/** Vets the fixes that rules offer, and applies them. */
import type { Span } from "../python/ast.js";
import type { PythonFile } from "../python/file.js";
import { partitionPoint } from "../shared/collections.js";
import { applyEdits, type Edit } from "./edits.js";
import type { Finding } from "./finding.js";

export function spanOfEdits(edits: readonly Span[]): Span {
  return { start: Math.min(...edits.map(({ start }) => start)), end: Math.max(...edits.map(({ end }) => end)) };
}

/** A fix is withheld if it changes nothing, overlaps itself, loses a comment or spans two cells. */
export function isSoundFix(file: PythonFile, edits: Edit[]): boolean {
  if (edits.every((edit) => file.text(edit) === edit.text)) return false;
  const sorted = [...edits].sort((a, b) => a.start - b.start || a.end - b.end);
  if (sorted.some((edit, i) => edit.end < edit.start || edit.start < (sorted[i - 1]?.end ?? 0))) return false;
  const { start, end } = spanOfEdits(edits);
  if (file.source.cellAt(start) !== file.source.cellAt(Math.max(start, end - 1))) return false;
  if (file.broken.some((broken) => broken.start < end && start < broken.end)) return false;
  return edits.every((edit) => {
    if (!file.text(edit).includes("#")) return true;
    const lost = file.comments.slice(
      partitionPoint(file.comments, (comment) => comment.end <= edit.start),
      partitionPoint(file.comments, (comment) => comment.start < edit.end),
    );
    return lost.every(
      (comment) =>
        /#\s*pyspark[-_]lint/.test(comment.text) || edits.some(({ text }) => text.includes(comment.text.trimEnd())),
    );
  });
}

/** The findings whose fixes can go in together: in the given order, each that touches none before it. */
export function compatibleFixes(findings: readonly Finding[]): Finding[] {
  const taken: Span[] = [];
  return findings.filter(({ fix }) => {
    if (!fix) return false;
    const span = spanOfEdits(fix.edits);
    const index = partitionPoint(taken, ({ end }) => end < span.start);
    if ((taken[index]?.start ?? Infinity) <= span.end) return false;
    taken.splice(index, 0, span);
    return true;
  });
}

export function applyFixes(saved: string, findings: readonly Finding[]): string {
  return applyEdits(
    saved,
    findings.flatMap(({ fix }) => fix?.edits ?? []),
  );
}
