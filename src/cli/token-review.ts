/** Reviews a pull request or merge group with a plain token, for `review --pr` and the Action. */
import { setTimeout as sleep } from "node:timers/promises";
import type { Api, Repository } from "../github/api.js";
import { type PullRequest, readPullRequest } from "../github/change-source.js";
import { CommitChecks, type Subject } from "../github/checks.js";
import { describeFailure, isForbidden, Moved, RateLimited, statusOf } from "../github/errors.js";
import { groupSubject, type MergeGroup, publishMergeGroup, reviewMergeGroup } from "../github/merge-group.js";
import {
  publishFailure,
  type Published,
  publishPullRequest,
  pullSubject,
  reviewPullRequest,
} from "../github/publish.js";
import { tokenApi } from "../github/token-api.js";
import type { AnalyseOptions } from "../review/analyse.js";
import type { Reviewed } from "../review/reviewed.js";
import { InputError } from "../shared/errors.js";

const MAX_TRIES = 4;
const MAX_WAIT_MS = 120_000;

export function apiFromEnvironment(): Api {
  const { GITHUB_TOKEN, GITHUB_API_URL } = process.env;
  if (!GITHUB_TOKEN) throw new InputError("Set GITHUB_TOKEN to a token that can read the pull request.");
  return tokenApi(GITHUB_TOKEN, GITHUB_API_URL);
}

export type TokenReview = Reviewed & Partial<Pick<Published, "refusal" | "refused">>;

/** `headSha`: the commit that the caller answers for, if it must be that one. */
export async function reviewWithToken(
  api: Api,
  repository: Repository,
  number: number,
  post: boolean,
  options: AnalyseOptions,
  headSha?: string,
): Promise<TokenReview> {
  let latest: PullRequest | undefined;
  for (let tries = 1; ; tries++) {
    try {
      const pull = await readPullRequest(api, repository, number);
      // The API can lag behind the event, and a newer push can overtake it.
      if (headSha && pull.headSha !== headSha) throw new Moved(`${headSha.slice(0, 7)} is not the head`);
      latest = pull;
      if (post && !pull.isOpen) throw new InputError(`Pull request ${number} is closed, so nothing is posted.`);
      return await (post ? publishPullRequest : reviewPullRequest)(api, pull, options);
    } catch (error) {
      if (error instanceof InputError) throw error;
      const waitMs =
        error instanceof Moved
          ? api.pauseMs * 4 ** (tries - 1)
          : error instanceof RateLimited
            ? (error.afterMs ?? 60_000)
            : Infinity;
      if (tries < MAX_TRIES && waitMs <= MAX_WAIT_MS) {
        await sleep(waitMs);
        continue;
      }
      if (post && latest && !(error instanceof Moved))
        await failCheck(new CommitChecks(api, latest, latest.headSha), pullSubject(latest), error);
      const hint = {
        401: " GITHUB_TOKEN is not valid.",
        404: " Check the name and number, and that the token can see the repository.",
      }[statusOf(error) ?? 0];
      throw new InputError(
        `${repository.owner}/${repository.repo}#${number} could not be reviewed: ${describeFailure(error)}.${hint ?? ""}`,
      );
    }
  }
}

export async function checkGroupWithToken(api: Api, group: MergeGroup, options: AnalyseOptions): Promise<TokenReview> {
  try {
    return await publishMergeGroup(api, group, options);
  } catch (error) {
    const cause = describeFailure(error);
    if (isForbidden(error)) return { ...(await reviewMergeGroup(api, group, options)), refusal: cause };
    // Without a check the queue would wait until its timeout.
    await failCheck(new CommitChecks(api, group, group.headSha), groupSubject(group), error);
    throw new InputError(`The merge group could not be reviewed: ${cause}.`);
  }
}

/** Should this fail too, the caller's own error says the same. */
async function failCheck(checks: CommitChecks, subject: Subject, error: unknown): Promise<void> {
  await publishFailure(checks, subject, error, "To retry, run the job again.").catch(() => undefined);
}
