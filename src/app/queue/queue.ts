/** Each key has an inbox of tasks, and at most one worker at a time is given that inbox. */
import type { Task } from "../tasks.js";

export interface Inbox {
  /** By entry id, oldest first. */
  tasks: Map<string, Task>;
  /** Replaces an entry, or with no task removes it. */
  settle(id: string, task?: Task): Promise<void>;
  /** Throws if another process has taken this inbox over. */
  confirmLease(): Promise<void>;
}

/** Settles the tasks that it can. The queue comes back when the earliest of the rest is due. */
export type InboxHandler = (inbox: Inbox) => Promise<void>;

/** Counters that expire, shared by every process that shares the queue. */
export interface Counters {
  /** Adds to a counter, which starts with this lifetime if it is new. */
  add(name: string, amount: number, lifetimeMs: number): Promise<{ total: number; msLeft: number }>;
  /** 0 if there is no such counter. */
  msLeft(name: string): Promise<number>;
}

export interface Queue {
  readonly counters: Counters;
  add(task: Task): Promise<void>;
  /** `onLoss` is called when queued tasks may have been lost. */
  start(handler: InboxHandler, onLoss: () => void): void;
  has(key: string): Promise<boolean>;
  /** Inboxes that are waiting or being worked on. */
  size(): Promise<number>;
  isReady(): boolean;
  /** Finishes the work that would otherwise be lost or left locked. */
  drain(): Promise<void>;
}

export class LeaseLost extends Error {
  override name = "LeaseLost";
}

let entries = 0;

/** Unique across processes, and sorts by age. */
export function entryId(): string {
  return `${Date.now()}-${String(entries++).padStart(9, "0")}-${Math.random().toString(36).slice(2)}`;
}

export function nextDue(tasks: Iterable<Task>): number {
  return [...tasks].reduce((earliest, { notBefore }) => Math.min(earliest, notBefore), Infinity);
}
