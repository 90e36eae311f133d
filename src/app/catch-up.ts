/** At start and then periodically: finds what the App missed or left unfinished, and queues it. */
import { basisOf } from "../github/check-stamp.js";
import { CommitChecks, isAbout } from "../github/checks.js";
import { describeFailure } from "../github/errors.js";
import { type OpenPull, openPulls } from "../github/open-pulls.js";
import { reconcileCommit } from "../github/shared-commit.js";
import { chunks } from "../shared/collections.js";
import { Budget } from "./budget.js";
import { redeliver } from "./redelivery.js";
import type { Services } from "./runner.js";
import { keyOf, newTask } from "./tasks.js";

/** GitHub keeps deliveries this long. Older pull requests are left alone, so that installing the App wakes none. */
const HORIZON_MS = 3 * 24 * 3600_000;
/** A fault that lasts is then left for a person to retry. */
const MAX_RUNS_OF_A_FAILING_REVIEW = 6;
const INSTALLATIONS_AT_ONCE = 4;

export class CatchUp {
  /** Pull request states already seen to have their result, so that each costs one request in all. */
  private settled = new Set<string>();
  private lostAt?: number = Date.now();
  private timer?: NodeJS.Timeout;
  private state: "idle" | "running" | "stopped" = "idle";

  constructor(
    private readonly services: Services,
    private readonly intervalMs: number,
  ) {}

  /** Runs now, as after any loss of queued work, and from then on at intervals. */
  restart(): void {
    this.lostAt = Date.now();
    if (this.state === "idle") void this.tick();
  }

  stop(): void {
    this.state = "stopped";
    clearTimeout(this.timer);
  }

  private async tick(): Promise<void> {
    clearTimeout(this.timer);
    this.state = "running";
    const { lostAt } = this;
    const isDone = await this.step("the catch-up", async () => {
      const { queue } = this.services;
      // Of the processes that share a queue, one takes each turn.
      const { total } = await queue.counters.add("catch-up", 1, this.intervalMs * 0.9);
      if (lostAt !== undefined) this.settled = new Set();
      if (total === 1 || lostAt !== undefined) await this.run(lostAt);
    });
    if (this.state !== "running") return;
    this.state = "idle";
    if (isDone && this.lostAt === lostAt) this.lostAt = undefined;
    this.timer = setTimeout(
      () => void this.tick(),
      this.lostAt === undefined ? this.intervalMs : Math.min(this.intervalMs, isDone ? 0 : 60_000),
    );
  }

  private async run(lostAt: number | undefined): Promise<void> {
    const since = Date.now() - HORIZON_MS;
    const app = await this.services.apiFor();
    let [redelivered, queued] = [0, 0];
    await this.step(
      "asking for failed deliveries",
      async () => void (redelivered = await redeliver(app, since, lostAt)),
    );
    const installations = await app.readAll((rest, page) => rest.apps.listInstallations(page));
    const settled = new Set<string>();
    for (const group of chunks(
      installations.filter(({ suspended_at }) => !suspended_at),
      INSTALLATIONS_AT_ONCE,
    )) {
      if (this.state === "stopped") return;
      const sweep = async (id: number): Promise<void> => {
        const count = await this.sweep(id, since, settled);
        queued += count;
      };
      await Promise.all(group.map(({ id }) => this.step(`the sweep of installation ${id}`, () => sweep(id))));
    }
    this.settled = settled;
    this.services.log.info({ redelivered, queued }, "caught up");
  }

  private async sweep(installation: number, since: number, settled: Set<string>): Promise<number> {
    const { queue, options } = this.services;
    if ((await new Budget(queue.counters, installation).pausedMs()) > 0) return 0;
    const api = await this.services.apiFor(installation);
    const hasResult = async (pull: OpenPull): Promise<boolean> => {
      const checks = new CommitChecks(api, pull, pull.headSha, options.appId);
      const runs = await checks.list();
      const own = runs.filter((candidate) => isAbout(candidate, { pull: pull.number }));
      const [run] = own;
      if (!run?.conclusion || run.stamp.basis !== basisOf(pull) || run.stamp.verdict === "running") return false;
      if (run.stamp.verdict === "unfinished") return own.length >= MAX_RUNS_OF_A_FAILING_REVIEW;
      return !(await reconcileCommit(api, pull, checks, runs)).includes(pull.number);
    };
    let queued = 0;
    for (const pull of await openPulls(api, since)) {
      const task = newTask({ ...pull, installation, delivery: "catch-up" }, { type: "review", number: pull.number });
      const state = `${keyOf(task)} ${pull.headSha} ${basisOf(pull)}`;
      if (this.state === "stopped" || (await queue.has(keyOf(task)))) continue;
      if (this.settled.has(state) || (await hasResult(pull))) settled.add(state);
      else {
        await queue.add(task);
        queued++;
      }
    }
    return queued;
  }

  /** One part failing must not stop the others. */
  private async step(name: string, action: () => Promise<void>): Promise<boolean> {
    try {
      await action();
      return true;
    } catch (error) {
      this.services.log.warn({ cause: describeFailure(error) }, `${name} failed`);
      return false;
    }
  }
}
