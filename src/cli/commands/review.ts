import { join } from "node:path";
import rules from "virtual:rules";
import { MAX_FIX_PASSES } from "../../engine/linter.js";
import { analyseChange } from "../../review/analyse.js";
import { NO_HISTORY } from "../../review/plan.js";
import { judge } from "../../review/reviewed.js";
import { InputError } from "../../shared/errors.js";
import { relativePath } from "../disk.js";
import { fixFindings } from "../fix-findings.js";
import { type Format, readFormat } from "../formats/index.js";
import { Git } from "../git.js";
import { LocalChange } from "../local-change.js";
import type { LintOptions } from "../options.js";
import { analyseOptions, print } from "../review-run.js";

export interface ReviewOptions extends LintOptions {
  base?: string;
  head?: string;
  pr?: string;
  post?: boolean;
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
  for (let pass = 0; options.fix && pass < MAX_FIX_PASSES; pass++) {
    if (fixFindings(git.folder, analysis.findings, options.unsafeFixes ?? false) === 0) break;
    analysis = await analyse();
  }
  return print(judge(analysis, NO_HISTORY, "", rules), format, (path) =>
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
  return print(reviewed, format);
}
