/** What differs between two runs of the linter on the same code. */
import type { Finding } from "../src/library.js";
import { groupBy } from "../src/shared/collections.js";

export interface Changes {
  gained: Finding[];
  lost: Finding[];
}

/** A reworded message is the same finding. A new severity is one lost and one gained, since it is shown differently. */
function identityOf({ path, cell, line, column, rule, severity }: Finding): string {
  return JSON.stringify([path, cell, line, column, rule, severity]);
}

function without(findings: readonly Finding[], others: readonly Finding[]): Finding[] {
  const unmatched = groupBy(others, identityOf);
  return findings.filter((finding) => !unmatched.get(identityOf(finding))?.pop());
}

export function changesBetween(before: readonly Finding[], after: readonly Finding[]): Changes {
  return { gained: without(after, before), lost: without(before, after) };
}

function lineFor(sign: string, { path, cell, line, column, severity, rule, message }: Finding): string {
  return `${sign} ${path}${cell === undefined ? "" : ` (cell ${cell})`}:${line}:${column} ${severity} ${rule}: ${message}`;
}

/** Each change on a line of its own, then the counts by rule and severity. */
export function describeChanges({ gained, lost }: Changes): string {
  if (gained.length + lost.length === 0) return "No findings gained or lost.";
  const labelOf = ({ rule, severity }: Finding): string => `${rule} (${severity})`;
  const [gains, losses] = [groupBy(gained, labelOf), groupBy(lost, labelOf)];
  const labels = [...new Set([...gains.keys(), ...losses.keys()])].sort();
  const row = (plus: number | string, minus: number | string, label: string): string =>
    `${String(plus).padStart(6)}${String(minus).padStart(6)}  ${label}`;
  return [
    ...gained.map((finding) => lineFor("+", finding)),
    ...lost.map((finding) => lineFor("-", finding)),
    "",
    row("gained", "lost", "rule"),
    ...labels.map((label) => row(gains.get(label)?.length ?? 0, losses.get(label)?.length ?? 0, label)),
    row(gained.length, lost.length, "in all"),
  ].join("\n");
}
