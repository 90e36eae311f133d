import { groupBy } from "../../shared/collections.js";
import type { Outcome } from "./index.js";
import { renderTotals } from "./text.js";

/** Counts by rule, most frequent first. */
export function renderStatistics(outcome: Outcome, asJson: boolean): string {
  const statistics = [...groupBy(outcome.findings, ({ rule }) => rule)]
    .map(([rule, findings]) => ({ rule, count: findings.length, fixable: findings.filter(({ fix }) => fix).length }))
    .sort((a, b) => b.count - a.count || (a.rule < b.rule ? -1 : 1));
  const skipped = outcome.skipped.map(({ path, reason }) => ({ path, reason }));
  if (asJson) return `${JSON.stringify({ statistics, skipped }, null, 2)}\n`;
  const rows = statistics.map(
    ({ rule, count, fixable }) => `${String(count).padStart(6)}  ${rule}${fixable > 0 ? ` (${fixable} fixable)` : ""}`,
  );
  return `${[...rows, renderTotals(outcome)].join("\n")}\n`;
}
