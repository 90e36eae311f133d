/** Reviews a pull request on GitHub and posts the result. Running it twice changes nothing. */
import { analyseChange, type AnalyseOptions } from "../review/analyse.js";
import { judge, type Reviewed } from "../review/reviewed.js";
import { type CheckReport, failureReport } from "../review/summary.js";
import type { Api } from "./api.js";
import { type PullRequest, PullRequestChange } from "./change-source.js";
import { basisOf } from "./check-stamp.js";
import { type CheckRun, CommitChecks, isAbout, type Subject } from "./checks.js";
import { postReview, tidyThreads } from "./comments.js";
import { describeFailure, isForbidden, Moved } from "./errors.js";
import { readPullState } from "./history.js";
import { blockerAmong, heldText, reconcileCommit } from "./shared-commit.js";

export interface PublishOptions extends AnalyseOptions {
  /** Absent in token mode, where nothing listens for commands either. */
  appId?: number;
  /** A person asked for this run, so it shows as a new one even if nothing has changed. */
  isRerun?: boolean;
  /** Throws if another process has taken this work over. */
  confirmLease?: () => Promise<void>;
}

export interface Published extends Reviewed {
  /** Other pull requests on this commit that it no longer holds back. */
  released: number[];
  /** What the installation's permissions did not allow. */
  refused: ("resolve threads" | "post a review")[];
  /** Why a plain token could not create the check. */
  refusal?: string;
}

/** Throws `Moved` if the pull request changed meanwhile, since its files may then be from two heads. */
export async function reviewPullRequest(api: Api, pull: PullRequest, options: AnalyseOptions): Promise<Reviewed> {
  const analysis = await analyseChange(new PullRequestChange(api, pull), options);
  const now = await readPullState(api, pull);
  if (now.headSha !== pull.headSha || now.isOpen !== pull.isOpen || basisOf(now) !== basisOf(pull))
    throw new Moved("the pull request changed during the review");
  return judge(analysis, now, pull.headSha, options.catalogue);
}

export function pullSubject(pull: PullRequest): Subject {
  return { pull: pull.number, basis: basisOf(pull) };
}

/** The commit's runs, after taking down a verdict that no longer holds. */
async function beginCheck(checks: CommitChecks, subject: Subject, isRerun = false): Promise<CheckRun[]> {
  const known = await checks.list();
  const own = known.find((run) => isAbout(run, subject));
  const isOutdated = own ? own.conclusion && (isRerun || own.stamp.basis !== subject.basis) : known.length > 0;
  return isOutdated ? [await checks.begin(subject, known), ...known] : known;
}

export async function publishPullRequest(api: Api, pull: PullRequest, options: PublishOptions): Promise<Published> {
  const checks = new CommitChecks(api, pull, pull.headSha, options.appId);
  const subject = pullSubject(pull);
  const isApp = options.appId !== undefined;
  const known = await beginCheck(checks, subject, options.isRerun).catch((error: unknown) => {
    // A person's token has no say over checks, and can still post the review.
    if (isApp || !isForbidden(error)) throw error;
    return [];
  });

  const reviewed = await reviewPullRequest(api, pull, options);
  const { plan, report } = reviewed;
  const refused: Published["refused"] = [];
  await options.confirmLease?.();
  if (!pull.isDraft) {
    try {
      if (plan.comments.length > 0 && !(await postReview(api, pull, plan, isApp))) refused.push("post a review");
    } catch (error) {
      // A locked conversation, say. The check carries every finding anyway.
      if (!isForbidden(error)) throw error;
      refused.push("post a review");
    }
    if (!(await tidyThreads(api, pull, plan))) refused.push("resolve threads");
  }
  // Even a moment's pass over another pull request's failure could set off that one's auto-merge.
  const others = known.filter(({ stamp }) => stamp.pull !== pull.number);
  const blocker = report.conclusion === "failure" ? undefined : await blockerAmong(api, pull, pull.headSha, others);
  const shown: CheckReport =
    blocker === undefined
      ? report
      : { ...report, ...heldText(pull.number, blocker, report.summary), conclusion: "failure" };
  // The check comes last: once it is complete, nothing is left to catch up on.
  try {
    await checks.complete(subject, shown, known, report.conclusion);
  } catch (error) {
    if (isApp || !isForbidden(error)) throw error;
    return { ...reviewed, refused, released: [], refusal: describeFailure(error) };
  }
  return { ...reviewed, refused, released: await reconcileCommit(api, pull, checks) };
}

/** Fails the check, since `neutral` would let the change merge unreviewed. */
export async function publishFailure(
  checks: CommitChecks,
  subject: Subject,
  error: unknown,
  howToRetry: string,
): Promise<void> {
  await checks.complete(subject, failureReport(describeFailure(error), howToRetry), await checks.list(), "unfinished");
}
