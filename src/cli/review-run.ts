/** What `review` and the Action share: the options that go into a review, and what is printed of it. */
import rules from "virtual:rules";
import { readFlags } from "../config/flags.js";
import { byPosition } from "../engine/finding.js";
import { PythonParser } from "../python/parser.js";
import { type AnalyseOptions, isBlockedByConfig } from "../review/analyse.js";
import { LocalBatchLinter } from "../review/batch.js";
import { draftReview } from "../review/comments.js";
import type { Reviewed } from "../review/reviewed.js";
import { printable } from "../shared/text.js";
import { type Format, render } from "./formats/index.js";
import { renderCheck, renderReview } from "./formats/review-text.js";
import { explicitConfig, type LintOptions } from "./options.js";

export async function analyseOptions(options: Omit<LintOptions, "format">): Promise<AnalyseOptions> {
  const overrides = readFlags(options, rules);
  return {
    linter: new LocalBatchLinter(await PythonParser.load(), rules),
    catalogue: rules,
    explicitConfig: await explicitConfig(options),
    overrides,
  };
}

export function exitStatus({ analysis, plan }: Reviewed): number {
  return isBlockedByConfig(analysis) || analysis.unlisted > 0 ? 2 : plan.conclusion === "failure" ? 1 : 0;
}

export async function print(
  reviewed: Reviewed,
  format: Format,
  shownPath = (path: string): string => path,
): Promise<number> {
  const { analysis, plan, report } = reviewed;
  if (format === "text") {
    const draft = plan.comments.length > 0 ? draftReview(plan, { sha: "", nonce: "", hasCommands: false }) : undefined;
    process.stdout.write(`${renderReview(draft)}\n${renderCheck(report)}`);
    return exitStatus(reviewed);
  }
  const { problem, mended, edited } = analysis.settings;
  for (const cause of [mended ? undefined : problem, edited?.problem])
    if (cause) console.error(`The config is not valid: ${printable(cause)}`);
  if (analysis.unlisted > 0) console.error(`${analysis.unlisted} changed files could not be listed.`);
  const findings = plan.standing.map((finding) => ({ ...finding, path: shownPath(finding.path) })).sort(byPosition);
  const skipped = analysis.skipped.map((entry) => ({ ...entry, path: shownPath(entry.path) }));
  if (!isBlockedByConfig(analysis))
    process.stdout.write(
      await render(format, { findings, skipped, texts: new Map(), files: analysis.files, fixed: 0 }),
    );
  return exitStatus(reviewed);
}
