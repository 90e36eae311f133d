import { join } from "node:path";
import rules from "virtual:rules";
import { readFlags } from "../../config/flags.js";
import { byPosition } from "../../engine/finding.js";
import { MAX_FIX_PASSES } from "../../engine/linter.js";
import type { Reviewed } from "../../github/publish.js";
import { PythonParser } from "../../python/parser.js";
import { analyseChange, type AnalyseOptions, isBlockedByConfig } from "../../review/analyse.js";
import { LocalBatchLinter } from "../../review/batch.js";
import { draftReview } from "../../review/comments.js";
import { NO_HISTORY, planReview } from "../../review/plan.js";
import { checkReport } from "../../review/summary.js";
import { InputError } from "../../shared/errors.js";
import { printable } from "../../shared/text.js";
import { fixFindings } from "../fix-findings.js";
import { relativePath } from "../disk.js";
import { type Format, readFormat, render } from "../formats/index.js";
import { renderCheck, renderReview } from "../formats/review-text.js";
import { Git } from "../git.js";
import { LocalChange } from "../local-change.js";
import { explicitConfig, type LintOptions } from "../options.js";

export interface ReviewOptions extends LintOptions {
  base?: string;
  head?: string;
  pr?: string;
  post?: boolean;
}

export async function analyseOptions(options: Omit<LintOptions, "format">): Promise<AnalyseOptions> {
  const overrides = readFlags(options, rules);
  return {
    linter: new LocalBatchLinter(await PythonParser.load(), rules),
    catalogue: rules,
    explicitConfig: await explicitConfig(options),
    overrides,
  };
}

export async function review(options: ReviewOptions): Promise<number> {
  const { base, head, pr, post, fix } = options;
  const format = readFormat(options.format);
  if ((base === undefined) === (pr === undefined)) throw new InputError("Give either --base REF or --pr OWNER/REPO#N.");
  if (pr !== undefined && head !== undefined) throw new InputError("--head goes with --base.");
  if (post && pr === undefined) throw new InputError("--post goes with --pr.");
  if (fix && (pr ?? head) !== undefined)
    throw new InputError("--fix changes the working tree, so it takes neither --head nor --pr.");
  return pr === undefined ? reviewLocal(base ?? "", options, format) : reviewRemote(pr, options, format);
}

async function reviewLocal(base: string, options: ReviewOptions, format: Format): Promise<number> {
  const git = new Git(new Git(process.cwd()).text(["rev-parse", "--show-toplevel"]));
  const settings = await analyseOptions(options);
  const analyse = (): ReturnType<typeof analyseChange> =>
    analyseChange(new LocalChange(git, base, options.head), settings);
  let analysis = await analyse();
  for (
    let pass = 0;
    options.fix &&
    pass < MAX_FIX_PASSES &&
    fixFindings(git.folder, analysis.findings, options.unsafeFixes ?? false) > 0;
    pass++
  )
    analysis = await analyse();
  const plan = planReview(analysis, NO_HISTORY, "");
  return print({ analysis, plan, report: checkReport(analysis, plan, rules) }, format, (path) =>
    relativePath(process.cwd(), join(git.folder, path)),
  );
}

async function reviewRemote(name: string, options: ReviewOptions, format: Format): Promise<number> {
  const [, owner, repo, number] =
    /^(?:https?:\/\/[^/]+\/)?([\w.-]+)\/([\w.-]+)(?:#|\/pull\/)(\d+)(?:\/.*)?$/.exec(name) ?? [];
  if (!owner || !repo) throw new InputError(`--pr: "${name}" is not of the form OWNER/REPO#N.`);
  const { apiFromEnvironment, reviewWithToken } = await import("../token-review.js");
  const reviewed = await reviewWithToken(
    apiFromEnvironment(),
    { owner, repo },
    Number(number),
    options.post ?? false,
    await analyseOptions(options),
  );
  if (reviewed.refused?.includes("post a review"))
    console.error("The review could not be posted. The token may not write, or its owner has a pending review here.");
  if (reviewed.refusal)
    console.error(
      `The check could not be posted: ${reviewed.refusal}. Only an App's token, or that of GitHub Actions, may create one.`,
    );
  return print(reviewed, format, (path) => path);
}

export function exitStatus({ analysis, plan }: Reviewed): number {
  return isBlockedByConfig(analysis) || analysis.unlisted > 0 ? 2 : plan.conclusion === "failure" ? 1 : 0;
}

export async function print(reviewed: Reviewed, format: Format, shownPath: (path: string) => string): Promise<number> {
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
