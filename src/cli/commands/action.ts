/** The GitHub Action: the App's review and check with `GITHUB_TOKEN`, or annotations alone where it is read-only. */
import { appendFileSync, readFileSync } from "node:fs";
import { queuedPullNumber } from "../../github/merge-group.js";
import { InputError } from "../../shared/errors.js";
import { analyseOptions, exitStatus, print } from "../review-run.js";
import { apiFromEnvironment, checkGroupWithToken, reviewWithToken, type TokenReview } from "../token-review.js";

interface ActionEvent {
  pull_request?: { number: number; head?: { sha: string } };
  merge_group?: { head_sha: string; base_sha: string; head_ref: string };
}

async function reviewEvent(): Promise<TokenReview> {
  const { GITHUB_EVENT_PATH, GITHUB_REPOSITORY = "", INPUT_PRESET, INPUT_FAIL_ON } = process.env;
  const [owner, repo] = GITHUB_REPOSITORY.split("/");
  if (!GITHUB_EVENT_PATH || !owner || !repo) throw new InputError("This command runs only inside GitHub Actions.");
  const { pull_request, merge_group } = JSON.parse(readFileSync(GITHUB_EVENT_PATH, "utf8")) as ActionEvent;
  const api = apiFromEnvironment();
  const options = await analyseOptions({
    preset: INPUT_PRESET?.match(/[\w-]+/g) ?? undefined,
    failOn: INPUT_FAIL_ON || undefined,
  });
  if (pull_request)
    return reviewWithToken(api, { owner, repo }, pull_request.number, true, options, pull_request.head?.sha);
  if (!merge_group) throw new InputError("Run the Action on pull_request or merge_group events.");
  const { head_sha: headSha, base_sha: baseSha, head_ref } = merge_group;
  return checkGroupWithToken(api, { owner, repo, headSha, baseSha, number: queuedPullNumber(head_ref) }, options);
}

export async function action(): Promise<number> {
  const reviewed = await reviewEvent();
  const { title, summary } = reviewed.report;
  if (process.env.GITHUB_STEP_SUMMARY)
    appendFileSync(process.env.GITHUB_STEP_SUMMARY, `## pyspark-lint: ${title}\n\n${summary}\n`);
  console.log(
    `pyspark-lint: ${title}.${reviewed.refusal ? " The token may not create a check, so the findings are annotations of this job." : ""}`,
  );
  return reviewed.refusal ? print(reviewed, "github") : exitStatus(reviewed);
}
