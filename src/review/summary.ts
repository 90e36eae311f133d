/** The check run's title, summary and annotations. */
import { countBySeverity, placedMessage } from "../engine/finding.js";
import type { Rule } from "../engine/rule.js";
import { LIMITS } from "../shared/limits.js";
import { plural, printable } from "../shared/text.js";
import { type Analysis, isBlockedByConfig } from "./analyse.js";
import type { ChangeFinding } from "./change.js";
import { findingItem, placeOf } from "./comments.js";
import { CONFIG_PLACES, describeConfig } from "./config-text.js";
import { boundedList, clip, codeSpan, paragraphs, plainText } from "./markdown.js";
import type { Conclusion, Plan } from "./plan.js";

export const CHECK_NAME = "pyspark-lint";
/** Each 50 take a request. */
const MAX_ANNOTATIONS = 2000;

export interface Annotation {
  path: string;
  start_line: number;
  end_line: number;
  start_column?: number;
  end_column?: number;
  annotation_level: "failure" | "warning" | "notice";
  title: string;
  message: string;
}

export interface CheckReport {
  conclusion: Conclusion;
  title: string;
  summary: string;
  annotations: Annotation[];
}

/** The lists' byte bounds add up to less than the 65,535 that GitHub allows. */
export function checkReport(analysis: Analysis, plan: Plan, catalogue: readonly Rule[]): CheckReport {
  const { skipped, suppressions } = analysis;
  const section = (heading: string, items: string[], bytes: number): string | false =>
    items.length > 0 && `### ${heading}\n\n${boundedList(items, bytes)}`;
  const unchecked = skipped.map(({ path, reason }) => `${codeSpan(clip(path, 300))}: ${plainText(clip(reason, 300))}`);
  const ignored = plan.ignored.map(
    ({ finding, by, reason }) =>
      `${placeOf(finding)} ${codeSpan(finding.rule)}, by ${codeSpan(by)}: ${plainText(reason)}`,
  );
  const added = suppressions.map(({ path, line, rules, wholeFile, reason }) => {
    const what = `${codeSpan(`${clip(path, 300)}:${line}`)} ${codeSpan(clip(rules.join(", "), 200))}`;
    return `${what}${wholeFile ? " for the whole file" : ""}: ${plainText(clip(reason, 200)) || "no reason given"}`;
  });
  const summary = paragraphs(
    ...problemsOf(analysis),
    !isBlockedByConfig(analysis) && `Looked at the changed lines of ${plural(analysis.files, "Python file")}.`,
    ruleTable(plan),
    section("Not checked", unchecked, 15_000),
    section("Ignored", ignored, 6000),
    section("Suppressions that this change adds", added, 6000),
    section(
      `Findings beyond the first ${MAX_ANNOTATIONS}`,
      plan.standing.slice(MAX_ANNOTATIONS).map(findingItem),
      10_000,
    ),
    analysis.importsCut &&
      `Imports were followed up to the limit (${LIMITS.importedModules} modules, ${LIMITS.importRounds} deep), so some values may be unknown.`,
    `### Config\n\n${describeConfig(analysis.settings, catalogue)}`,
  );
  return {
    conclusion: plan.conclusion,
    title: titleOf(analysis, plan),
    summary,
    annotations: plan.standing.slice(0, MAX_ANNOTATIONS).map(annotationOf),
  };
}

function titleOf(analysis: Analysis, { standing }: Plan): string {
  if (isBlockedByConfig(analysis) || analysis.settings.edited?.problem) return "The config is not valid";
  const unchecked = new Set(analysis.skipped.map(({ path }) => path)).size + analysis.unlisted;
  const parts = [countBySeverity(standing), unchecked > 0 && `${plural(unchecked, "file")} not checked`].filter(
    Boolean,
  );
  return parts.join(", ") || (analysis.files === 0 ? "No Python files changed" : "No findings");
}

function problemsOf({ settings, unlisted }: Analysis): (string | false | undefined)[] {
  const { problem, mended, edited } = settings;
  const place = CONFIG_PLACES[settings.place];
  const cause = (text: string): string => codeSpan(clip(text, 500));
  return [
    problem &&
      !mended &&
      `**Nothing was checked: the config ${place} is not valid.** ${cause(problem)} A pull request that mends it is not blocked. After that, run this check again.`,
    mended && `The config ${place} is not valid and this change mends it, so the defaults were used.`,
    edited?.problem && `**This change leaves the config invalid.** ${cause(edited.problem)}`,
    edited && !edited.problem && !mended && "The changed config is valid. It takes effect once it is merged.",
    unlisted > 0 &&
      `**${plural(unlisted, "changed file")} could not be listed, so this check cannot pass.** GitHub lists at most ${LIMITS.filesPerPullRequest}. Split the change into smaller pull requests.`,
  ];
}

function ruleTable({ standing, fresh, fixedRules }: Plan): string | false {
  const counts = new Map<string, [number, number, number]>();
  const count = (rule: string, column: 0 | 1 | 2): void => {
    const row = counts.get(rule) ?? [0, 0, 0];
    row[column]++;
    counts.set(rule, row);
  };
  for (const finding of standing) count(finding.rule, fresh.has(finding) ? 0 : 1);
  for (const rule of fixedRules) count(rule, 2);
  const rows = [...counts].map(([rule, row]) => `| ${codeSpan(rule)} | ${row.join(" | ")} |`);
  return rows.length > 0 && ["| Rule | New | Open | Fixed |", "|---|--:|--:|--:|", ...rows].join("\n");
}

function annotationOf(finding: ChangeFinding): Annotation {
  const { path, diffLine, line, endLine, column, endColumn, severity, rule } = finding;
  const hasColumns = line === endLine && line === diffLine && endColumn > column;
  return {
    path,
    start_line: diffLine,
    end_line: diffLine,
    ...(hasColumns && { start_column: column, end_column: endColumn - 1 }),
    annotation_level: severity === "error" ? "failure" : severity,
    title: rule,
    message: printable(clip(placedMessage(finding), 2000)),
  };
}

export function failureReport(cause: string, howToRetry: string): CheckReport {
  const summary = paragraphs(
    "**The review could not finish, so nothing is known about this change.**",
    `Cause: ${codeSpan(clip(cause, 500))}`,
    howToRetry,
  );
  return { conclusion: "failure", title: "The review could not finish", summary, annotations: [] };
}

/** The rules in a summary's table. It alone records the notices, which get no comment. */
export function rulesInSummary(summary: string): string[] {
  return Array.from(summary.matchAll(/^\| `([\w-]+)` \|/gm), (row) => row[1] ?? "");
}
