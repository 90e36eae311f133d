/**
 * Keeps each installation within GitHub's secondary limits, without slowing a quiet one. The windows are fixed, and
 * sized so that however they fall against GitHub's minute or hour, their sum stays under its limit.
 */
import { setTimeout as sleep } from "node:timers/promises";
import type { Cost } from "../github/api.js";
import { RateLimited } from "../github/errors.js";
import type { Counters } from "./queue/queue.js";

interface Window {
  name: string;
  limit: number;
  ms: number;
}

/** GitHub allows 900 REST points and 2,000 GraphQL points a minute; a write is 5. */
const REST: Window = { name: "rest", limit: 300, ms: 30_000 };
const GRAPHQL: Window = { name: "graphql", limit: 660, ms: 30_000 };
/** GitHub allows 80 new comments or reviews a minute and 500 an hour. */
const CONTENT: Window[] = [
  { name: "content-minute", limit: 26, ms: 30_000 },
  { name: "content-hour", limit: 100, ms: 900_000 },
];
/** A run makes four requests at a time at most and an answer one, against GitHub's limit of 100. */
const RUNS: Window = { name: "runs", limit: 15, ms: 15_000 };
const ANSWERS: Window = { name: "answers", limit: 40, ms: 15_000 };

export class Budget {
  /** Work that anyone can ask for, and that no check waits on, `isOptional`: it gets half the budget at most. */
  constructor(
    private readonly counters: Counters,
    private readonly installation: number,
    private readonly isOptional = false,
  ) {}

  /** How long until the installation may start another run; 0 if it may now. */
  async startRun(): Promise<number> {
    return (await this.pausedMs()) || this.spend(this.isOptional ? ANSWERS : RUNS, 1);
  }

  pausedMs(): Promise<number> {
    return this.counters.msLeft(`${this.installation}:paused`);
  }

  /** GitHub has asked for a pause, which holds for all the installation's work. */
  async pause(ms: number): Promise<void> {
    await this.counters.add(`${this.installation}:paused`, 1, ms);
  }

  /** A run that is under way waits for points, as starting again would only cost more. */
  readonly admit = async (cost: Cost): Promise<void> => {
    for (const window of cost === "content" ? CONTENT : []) {
      const waitMs = await this.spend(window, 1);
      if (waitMs > 0) throw new OverBudget(waitMs);
    }
    const [window, points] = [
      cost === "query" || cost === "mutation" ? GRAPHQL : REST,
      cost === "read" || cost === "query" ? 1 : 5,
    ];
    for (let waitMs; (waitMs = await this.spend(window, points)) > 0;) await sleep(waitMs);
  };

  private async spend(window: Window, amount: number): Promise<number> {
    const share = { ...window, name: `${window.name}-optional`, limit: window.limit / 2 };
    for (const { name, limit, ms } of this.isOptional ? [share, window] : [window]) {
      const { total, msLeft } = await this.counters.add(`${this.installation}:${name}`, amount, ms);
      if (total > limit) return Math.max(1, msLeft);
    }
    return 0;
  }
}

/** Our own limit on comments, which need not pause the installation's checks. */
export class OverBudget extends RateLimited {}
