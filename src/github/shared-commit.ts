/**
 * Check runs belong to a commit, and GitHub gates on the newest. Where open pull requests share a head, one's pass
 * would let another through, so while any of them fails, all their runs fail.
 */
import { paragraphs } from "../review/markdown.js";
import type { Api, Repository } from "./api.js";
import { readPullRequest } from "./change-source.js";
import type { CheckRun, CommitChecks } from "./checks.js";

/** The newest run of each pull request, by its number. */
export function newestByPull(runs: CheckRun[]): Map<number, CheckRun> {
  return new Map(
    runs
      .toReversed()
      .flatMap((run) => (run.stamp.pull !== undefined && !run.stamp.groupBase ? [[run.stamp.pull, run]] : [])),
  );
}

function passesOnItsOwn({ stamp }: CheckRun): boolean {
  return stamp.verdict === "success" || stamp.verdict === "neutral";
}

/** Failed only on account of another pull request. */
function isHeld(run: CheckRun): boolean {
  return passesOnItsOwn(run) && run.conclusion === "failure";
}

/** Those of these pull requests that are still open with this commit as their head. */
async function stillOn(api: Api, repository: Repository, sha: string, numbers: number[]): Promise<number[]> {
  const open: number[] = [];
  for (const number of numbers) {
    const pull = await readPullRequest(api, repository, number);
    if (pull.isOpen && pull.headSha === sha) open.push(number);
  }
  return open;
}

/** An open pull request on this commit whose newest run fails on its own account. */
export async function blockerAmong(
  api: Api,
  repository: Repository,
  sha: string,
  runs: CheckRun[],
): Promise<number | undefined> {
  const failing = [...newestByPull(runs)]
    .filter(([, run]) => run.conclusion && run.conclusion !== "cancelled" && !passesOnItsOwn(run))
    .map(([number]) => number);
  return (await stillOn(api, repository, sha, failing))[0];
}

/** What a passing run says while it is held back. */
export function heldText(number: number, blocker: number, summary: string): { title: string; summary: string } {
  const note = `**#${number} passes, but #${blocker} has the same head commit and fails.** GitHub keeps one result for both, so this fails until that one passes or is closed.`;
  return { title: `#${blocker} fails on the same commit`, summary: paragraphs(note, summary) };
}

/** Holds passing runs back behind a failing one. Gives the pull requests whose pass should now be shown again. */
export async function reconcileCommit(
  api: Api,
  repository: Repository,
  checks: CommitChecks,
  known?: CheckRun[],
): Promise<number[]> {
  const runs = known ?? (await checks.list());
  const newest = [...newestByPull(runs)].filter(([, run]) => run.conclusion);
  const passing = newest.filter(([, run]) => passesOnItsOwn(run));
  if (passing.length === 0) return [];
  const blocker = await blockerAmong(api, repository, checks.sha, runs);
  if (blocker === undefined) {
    const isHidden = runs[0]?.conclusion === "failure" || runs[0]?.conclusion === "cancelled";
    return stillOn(
      api,
      repository,
      checks.sha,
      passing.filter(([, run]) => isHeld(run) || isHidden).map(([number]) => number),
    );
  }
  for (const [number, run] of passing) {
    if (isHeld(run)) continue;
    const { title, summary } = heldText(number, blocker, run.summary);
    await checks.conclude(run.id, "failure", title, summary);
  }
  return [];
}

/** For a commit that a pull request has left, by a push or by closing. Gives what `reconcileCommit` gives. */
export async function leaveCommit(
  api: Api,
  repository: Repository,
  checks: CommitChecks,
  number: number,
): Promise<number[]> {
  const runs = await checks.list();
  for (const run of runs) {
    if (run.conclusion || run.stamp.pull !== number || run.stamp.groupBase) continue;
    await checks.cancel(run);
    run.conclusion = "cancelled";
  }
  return runs.some(({ stamp }) => stamp.pull !== number) ? reconcileCommit(api, repository, checks, runs) : [];
}
