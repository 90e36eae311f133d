/** Works through one inbox, and decides for each task whether it is done, put off or given up. */
import type { Logger } from "pino";
import type { Api } from "../github/api.js";
import { describeFailure, isTransient, Moved, RateLimited, statusOf } from "../github/errors.js";
import type { PublishOptions } from "../github/publish.js";
import { Budget, OverBudget } from "./budget.js";
import { movesTheGate, runCommand } from "./commands.js";
import type { Job } from "./job.js";
import type { Metrics } from "./metrics.js";
import { type Inbox, LeaseLost, type Queue } from "./queue/queue.js";
import { reportFailure, runMergeGroup, runReviews, runSuite } from "./reviews.js";
import { newTask, type Task } from "./tasks.js";

export interface Services {
  queue: Queue;
  log: Logger;
  metrics: Metrics;
  options: PublishOptions;
  retryPauseMs: number;
  /** With no installation, acts as the App itself. */
  apiFor(installation?: number, budget?: Budget): Promise<Api>;
}

/** After this many failed tries the check fails. The task goes on only until that has been posted. */
const ATTEMPTS_BEFORE_FAILING = 4;
const MAX_ATTEMPTS = 9;
/** GitHub asks for at least a minute after a secondary limit that names no time, and then for longer. */
const SECONDARY_LIMIT_MS = 60_000;
const MAX_WAITS = 20;

type Entry = [id: string, task: Task];

export class Runner {
  private readonly noted = new Set<string>();

  constructor(private readonly services: Services) {}

  readonly handle = async (inbox: Inbox): Promise<void> => {
    const entries = [...inbox.tasks];
    const isDue = ([, task]: Entry): boolean => task.notBefore <= Date.now();
    // However many pushes have piled up, one run on the newest head answers them all.
    const reviews = entries.filter(([, task]) => task.type === "review").reverse();
    const groups = [reviews, ...entries.filter(([, task]) => task.type !== "review").map((entry) => [entry])];
    for (const group of groups) {
      const newest = group[0]?.[1];
      if (!newest || !group.some(isDue)) continue;
      const kept = await this.attempt(
        inbox,
        newest,
        group.map(([, task]) => task),
      );
      for (const [id, task] of group) await inbox.settle(id, kept(task));
    }
  };

  /** Gives what becomes of each task: a later version of it, or nothing. */
  private async attempt(inbox: Inbox, newest: Task, tasks: Task[]): Promise<(task: Task) => Task | undefined> {
    const { queue, metrics, retryPauseMs } = this.services;
    const later = (task: Task, ms: number): Task => ({ ...task, notBefore: Date.now() + ms });
    const budget = new Budget(queue.counters, newest.installation, newest.type === "command" && !movesTheGate(newest));
    const waitMs = await budget.startRun();
    if (waitMs > 0) return (task) => later(task, waitMs);

    const job = await this.jobFor(inbox, newest, budget);
    const finish = metrics.tasks.startTimer({ type: newest.type });
    try {
      const early = await run(job, newest, tasks);
      finish({ outcome: "done" });
      return (task) =>
        early.includes(task) ? { ...later(task, 2 * retryPauseMs * 2 ** task.lags), lags: task.lags + 1 } : undefined;
    } catch (error) {
      if (error instanceof LeaseLost) throw error;
      if (error instanceof RateLimited || (error instanceof Moved && newest.waits < MAX_WAITS)) {
        const ms =
          error instanceof Moved
            ? 2 * retryPauseMs
            : (error.afterMs ?? SECONDARY_LIMIT_MS * 2 ** Math.min(newest.waits, 5));
        if (error instanceof RateLimited && !(error instanceof OverBudget)) await budget.pause(ms);
        finish({ outcome: error instanceof Moved ? "superseded" : "rate-limited" });
        job.log.info({ retryInMs: ms }, error.message);
        return (task) => ({ ...later(task, ms), waits: task.waits + 1 });
      }
      finish({ outcome: "failed" });
      const attempts = newest.attempts + 1;
      job.log.warn({ attempts, cause: describeFailure(error) }, "task failed");
      // A fresh token can be refused for a moment, and a fresh commit not found.
      const mayPass = isTransient(error) || [401, 404, undefined].includes(statusOf(error));
      const isOver = (!mayPass || attempts >= ATTEMPTS_BEFORE_FAILING) && (await giveUp(job, newest, error));
      return (task) =>
        isOver || attempts >= MAX_ATTEMPTS ? undefined : { ...later(task, 2 * retryPauseMs * 2 ** attempts), attempts };
    }
  }

  private async jobFor(inbox: Inbox, task: Task, budget: Budget): Promise<Job> {
    const { queue, metrics, options } = this.services;
    const { installation, delivery, owner, repo } = task;
    const log = this.services.log.child({
      delivery,
      installation,
      repository: `${owner}/${repo}`,
      pullRequest: "number" in task ? task.number : undefined,
    });
    return {
      api: await this.services.apiFor(installation, budget),
      options: { ...options, confirmLease: () => inbox.confirmLease() },
      log,
      metrics,
      enqueue: (next) => queue.add(next),
      noteOnce: (message) => {
        if (!this.noted.has(`${installation} ${message}`)) log.info(message);
        this.noted.add(`${installation} ${message}`);
      },
    };
  }
}

/** Gives the tasks that came too early. */
async function run(job: Job, newest: Task, tasks: Task[]): Promise<Task[]> {
  if (newest.type === "review")
    return runReviews(
      job,
      newest,
      tasks.filter((task) => task.type === "review"),
    );
  if (newest.type === "command") await runCommand(job, newest);
  else if (newest.type === "merge-group") await runMergeGroup(job, newest);
  else await runSuite(job, newest);
  return [];
}

/** False while a check is still owed its failure. */
async function giveUp(job: Job, task: Task, error: unknown): Promise<boolean> {
  try {
    if (task.type === "review" || task.type === "merge-group") await reportFailure(job, task, error);
    // The command may have taken the old verdict down, or changed what it should be.
    else if (task.type === "command" && movesTheGate(task))
      await job.enqueue(newTask(task, { type: "review", number: task.number }));
    job.log.error({ cause: describeFailure(error) }, "gave up");
    return true;
  } catch {
    return false;
  }
}
