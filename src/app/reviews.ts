/** The tasks that end in a check run. */
import { type PullRequest, readPullRequest } from "../github/change-source.js";
import { basisOf } from "../github/check-stamp.js";
import { CommitChecks } from "../github/checks.js";
import { groupSubject, publishMergeGroup } from "../github/merge-group.js";
import { publishFailure, publishPullRequest, pullSubject } from "../github/publish.js";
import { leaveCommit, newestByPull, reconcileCommit } from "../github/shared-commit.js";
import type { Reviewed } from "../review/reviewed.js";
import type { Job } from "./job.js";
import { newTask, type Origin, type TaskOf } from "./tasks.js";

type ReviewTask = TaskOf<"review">;

/** How often the API is read again before a webhook that it disagrees with is taken to be stale. */
const MAX_LAG_WAITS = 3;

/** Does all of a pull request's review tasks in one run. Gives back those whose state the API does not show yet. */
export async function runReviews(job: Job, first: ReviewTask, tasks: ReviewTask[]): Promise<ReviewTask[]> {
  const pull = await readPullRequest(job.api, first, first.number);
  const isShown = ({ expected }: ReviewTask): boolean =>
    !expected ||
    (expected.headSha === pull.headSha && expected.basis === basisOf(pull) && expected.isOpen === pull.isOpen);
  const isOvertaken = ({ expected }: ReviewTask): boolean => tasks.some(({ left }) => left === expected?.headSha);
  const early = tasks.filter((task) => !isShown(task) && !isOvertaken(task) && task.lags < MAX_LAG_WAITS);
  if (early.length === tasks.length || early.some(({ left }) => left === pull.headSha)) return tasks;

  if (pull.isOpen)
    await reviewNow(
      job,
      first,
      pull,
      tasks.some(({ isRerun }) => isRerun),
    );
  const visited = tasks.flatMap(({ left }) => (left && left !== pull.headSha ? [left] : []));
  for (const sha of new Set(pull.isOpen ? visited : [...visited, pull.headSha])) {
    await enqueueReviews(
      job,
      first,
      await leaveCommit(job.api, pull, new CommitChecks(job.api, pull, sha, job.options.appId), pull.number),
    );
  }
  return early;
}

export async function reviewNow(job: Job, origin: Origin, pull: PullRequest, isRerun: boolean): Promise<Reviewed> {
  const published = await publishPullRequest(job.api, pull, { ...job.options, isRerun });
  for (const action of published.refused) job.noteOnce(`the installation may not ${action}`);
  record(job, published, pull.headSha);
  await enqueueReviews(
    job,
    origin,
    published.released.filter((number) => number !== pull.number),
  );
  return published;
}

function record({ log, metrics }: Job, { analysis, plan }: Reviewed, sha: string): void {
  metrics.verdicts.inc({ conclusion: plan.conclusion });
  log.info(
    {
      sha,
      conclusion: plan.conclusion,
      files: analysis.files,
      findings: plan.standing.length,
      unchecked: analysis.skipped.length,
    },
    "reviewed",
  );
}

async function enqueueReviews(job: Job, origin: Origin, numbers: number[], isRerun?: true): Promise<void> {
  for (const number of numbers) await job.enqueue(newTask(origin, { type: "review", number, isRerun }));
}

export async function runMergeGroup(job: Job, task: TaskOf<"merge-group">): Promise<void> {
  record(job, await publishMergeGroup(job.api, task, { ...job.options, isRerun: task.isRerun }), task.headSha);
}

const MAX_PULLS_SEARCHED = 1000;

/** Finds what the commit belongs to from earlier runs, or else among the open pull requests. */
export async function runSuite(job: Job, task: TaskOf<"suite">): Promise<void> {
  const { owner, repo, headSha } = task;
  const runs = await new CommitChecks(job.api, task, headSha, job.options.appId).list();
  const { groupBase: baseSha, pull: number } = runs.find(({ stamp }) => stamp.groupBase)?.stamp ?? {};
  if (baseSha) await job.enqueue(newTask(task, { type: "merge-group", headSha, baseSha, number, isRerun: true }));
  const open =
    runs.length > 0
      ? []
      : await job.api.readAll(
          (rest, page) => rest.pulls.list({ owner, repo, state: "open", ...page }),
          MAX_PULLS_SEARCHED,
        );
  const numbers = [
    ...newestByPull(runs).keys(),
    ...open.filter(({ head }) => head.sha === headSha).map((pull) => pull.number),
  ];
  await enqueueReviews(job, task, numbers, true);
}

/** Puts a failed check where the result should have been. */
export async function reportFailure(job: Job, task: ReviewTask | TaskOf<"merge-group">, error: unknown): Promise<void> {
  const { api, options } = job;
  if (task.type === "merge-group") {
    await publishFailure(
      new CommitChecks(api, task, task.headSha, options.appId),
      groupSubject(task),
      error,
      "To retry, add the pull request to the merge queue again.",
    );
    return;
  }
  // If the pull request is what cannot be read, the webhook still says which commit is waiting.
  const { headSha, subject } = await readPullRequest(api, task, task.number).then(
    (pull) => ({ headSha: pull.headSha, subject: pullSubject(pull) }),
    () => ({ headSha: task.expected?.headSha, subject: { pull: task.number, basis: task.expected?.basis ?? "" } }),
  );
  if (!headSha) throw error;
  const checks = new CommitChecks(api, task, headSha, options.appId);
  await publishFailure(checks, subject, error, "To retry, press **Re-run** or comment `/pyspark-lint recheck`.");
  await reconcileCommit(api, task, checks);
}
