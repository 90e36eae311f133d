/** The default queue, inside the process. What a crash loses, the catch-up finds again on GitHub. */
import { setTimeout as sleep } from "node:timers/promises";
import { keyOf, type Task } from "../tasks.js";
import { type Counters, entryId, type InboxHandler, nextDue, type Queue } from "./queue.js";

interface Slot {
  installation: number;
  tasks: Map<string, Task>;
  isActive: boolean;
  /** Set after the handler throws, so that a fault in it cannot spin. */
  restUntil: number;
}

const REST_MS = 1000;
/** A drain waits for retries that fall due this soon. */
const DRAIN_HORIZON_MS = 5000;

class MemoryCounters implements Counters {
  private readonly counters = new Map<string, { total: number; expires: number }>();

  add(name: string, amount: number, lifetimeMs: number): Promise<{ total: number; msLeft: number }> {
    const now = Date.now();
    const known = this.counters.get(name);
    const counter = known && known.expires > now ? known : { total: 0, expires: now + lifetimeMs };
    counter.total += amount;
    this.counters.set(name, counter);
    return Promise.resolve({ total: counter.total, msLeft: counter.expires - now });
  }

  msLeft(name: string): Promise<number> {
    return Promise.resolve(Math.max(0, (this.counters.get(name)?.expires ?? 0) - Date.now()));
  }
}

export class MemoryQueue implements Queue {
  readonly counters = new MemoryCounters();
  private readonly slots = new Map<string, Slot>();
  /** By installation: how many inboxes it has in work, and when it was last given a turn. */
  private readonly shares = new Map<number, { active: number; turn: number }>();
  private active = 0;
  private turns = 0;
  private handler?: InboxHandler;
  private timer?: NodeJS.Timeout;

  constructor(private readonly concurrency: number) {}

  add(task: Task): Promise<void> {
    const slot = this.slots.get(keyOf(task)) ?? {
      installation: task.installation,
      tasks: new Map(),
      isActive: false,
      restUntil: 0,
    };
    slot.tasks.set(entryId(), task);
    this.slots.set(keyOf(task), slot);
    // After the webhook has been answered.
    setImmediate(() => this.dispatch());
    return Promise.resolve();
  }

  start(handler: InboxHandler): void {
    this.handler = handler;
    this.dispatch();
  }

  has(key: string): Promise<boolean> {
    return Promise.resolve(this.slots.has(key));
  }

  size(): Promise<number> {
    return Promise.resolve(this.slots.size);
  }

  isReady(): boolean {
    return this.handler !== undefined;
  }

  async drain(): Promise<void> {
    const isBusy = (slot: Slot): boolean => slot.isActive || dueAt(slot) < Date.now() + DRAIN_HORIZON_MS;
    while (this.handler && [...this.slots.values()].some(isBusy)) await sleep(20);
    this.handler = undefined;
    clearTimeout(this.timer);
  }

  private shareOf({ installation }: Slot): { active: number; turn: number } {
    const share = this.shares.get(installation) ?? { active: 0, turn: 0 };
    this.shares.set(installation, share);
    return share;
  }

  /** A free place goes to the installation with the least in work, and among equals to the one that waited longest. */
  private dispatch(): void {
    clearTimeout(this.timer);
    while (this.handler && this.active < this.concurrency) {
      const now = Date.now();
      let [next, wake]: [[string, Slot] | undefined, number] = [undefined, Infinity];
      for (const [key, slot] of this.slots) {
        const due = slot.isActive ? Infinity : dueAt(slot);
        if (due > now) wake = Math.min(wake, due);
        else if (!next || this.goesFirst(slot, next[1])) next = [key, slot];
      }
      if (!next) {
        if (wake < Infinity) this.timer = setTimeout(() => this.dispatch(), Math.min(wake - now, 60_000));
        return;
      }
      void this.run(...next, this.handler);
    }
  }

  private goesFirst(slot: Slot, other: Slot): boolean {
    const [a, b] = [this.shareOf(slot), this.shareOf(other)];
    return (a.active - b.active || a.turn - b.turn) < 0;
  }

  private async run(key: string, slot: Slot, handler: InboxHandler): Promise<void> {
    const share = this.shareOf(slot);
    slot.isActive = true;
    share.turn = ++this.turns;
    share.active++;
    this.active++;
    const settle = (id: string, task?: Task): Promise<void> => {
      if (task) slot.tasks.set(id, task);
      else slot.tasks.delete(id);
      return Promise.resolve();
    };
    await handler({ tasks: new Map(slot.tasks), settle, confirmLease: () => Promise.resolve() }).catch(
      () => (slot.restUntil = Date.now() + REST_MS),
    );
    slot.isActive = false;
    share.active--;
    this.active--;
    if (slot.tasks.size === 0) this.slots.delete(key);
    this.dispatch();
  }
}

function dueAt({ tasks, restUntil }: Slot): number {
  return Math.max(restUntil, nextDue(tasks.values()));
}
