/** For people: the code with the fault underlined, and the fix as a diff. */
import { countBySeverity, type Finding, placedMessage } from "../../engine/finding.js";
import { diffOf, previewFix } from "../../engine/preview.js";
import { LineIndex } from "../../python/lines.js";
import { groupBy } from "../../shared/collections.js";
import { plural, printable } from "../../shared/text.js";
import { colours } from "../colours.js";
import type { Outcome } from "./index.js";

const PAINT = { error: colours.red, warning: colours.yellow, notice: colours.cyan };
const MAX_WIDTH = 200;
const WIDE = /[\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\uff01-\uff60]|\p{Emoji_Presentation}/gu;

const shown = (code: string): string => printable(code).replaceAll("\t", "    ");
const widthOf = (text: string): number => [...text.replace(WIDE, "  ").replace(/\p{Mn}/gu, "")].length;
const clipped = (text: string): string => (text.length > MAX_WIDTH ? `${text.slice(0, MAX_WIDTH)}…` : text);

function excerpt(finding: Finding, lines: LineIndex): string[] {
  const { line, span, fix, severity } = finding;
  const [lineStart, lineEnd] = [lines.startOf(line), lines.endOf(line)];
  const from = span.start - lineStart > MAX_WIDTH - 40 ? span.start - 40 : lineStart;
  const lead = (from > lineStart ? "…" : "") + shown(lines.text.slice(from, span.start));
  const rest = (end: number): string => clipped(shown(lines.text.slice(span.start, end)));
  const margin = " ".repeat(String(line).length + 1);
  const underline = "^".repeat(Math.max(1, widthOf(rest(Math.min(span.end, lineEnd)))));
  const code = [
    `${colours.dim(` ${line} |`)} ${lead}${rest(lineEnd)}`,
    `${colours.dim(`${margin} |`)} ${" ".repeat(widthOf(lead))}${PAINT[severity](underline)}`,
  ];
  if (!fix) return code;
  const diff = diffOf(previewFix(lines, fix.edits)).map(
    (change) => `${margin} ${(change.startsWith("+") ? colours.green : colours.red)(clipped(shown(change)))}`,
  );
  return [...code, `${margin} ${fix.safe ? "Fix" : "Unsafe fix"}: ${printable(fix.title)}`, ...diff];
}

export function renderText(outcome: Outcome): string {
  const blocks = [...groupBy(outcome.findings, ({ path }) => path)].flatMap(([path, findings]) => {
    const text = outcome.texts.get(path);
    const lines = text === undefined ? undefined : new LineIndex(text);
    return findings.map((finding) => {
      const { line, column, severity, rule } = finding;
      const title = `${colours.bold(`${printable(path)}:${line}:${column}`)}: ${PAINT[severity](`${severity}[${rule}]`)} ${printable(placedMessage(finding))}`;
      return [title, ...(lines ? excerpt(finding, lines) : [])].join("\n");
    });
  });
  return `${[...blocks, renderTotals(outcome)].join("\n\n")}\n`;
}

export function renderTotals({ findings, skipped, files, fixed }: Outcome): string {
  const fixable = (safe: boolean): number => findings.filter(({ fix }) => fix?.safe === safe).length;
  const incomplete = new Set(skipped.map(({ path }) => path)).size;
  const verdict = findings.length > 0 ? `Found ${countBySeverity(findings)}` : "No findings";
  const scope =
    incomplete > 0
      ? `, but ${incomplete} of ${plural(Math.max(files, incomplete), "file")} could not be checked in full`
      : ` in ${plural(files, "file")}`;
  return [
    ...skipped.map(({ path, reason }) => `${colours.yellow("Not checked:")} ${printable(`${path}: ${reason}`)}`),
    ...(fixed > 0 ? [`Fixed ${plural(fixed, "finding")}.`] : []),
    files === 0 && incomplete === 0 ? "No Python files to check." : `${verdict}${scope}.`,
    ...(fixable(true) > 0 ? [`${fixable(true)} can be fixed with --fix.`] : []),
    ...(fixable(false) > 0
      ? [`${fixable(false)} can be fixed with --fix --unsafe-fixes, which may change results.`]
      : []),
  ].join("\n");
}
