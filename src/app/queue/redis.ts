/** BullMQ on Redis, shared by any number of processes. A job is only a key: its tasks are in a Redis hash. */
import { Queue as BullQueue, DelayedError, type Job, Worker } from "bullmq";
import { Redis } from "ioredis";
import { keyOf, readTask, type Task } from "../tasks.js";
import { type Counters, entryId, type InboxHandler, LeaseLost, nextDue, type Queue } from "./queue.js";

export interface RedisQueueOptions {
  url: string;
  /** Keeps Apps that share a Redis apart. */
  name: string;
  concurrency: number;
  /** How long after a process dies its work is taken over. */
  leaseMs: number;
  onError: (error: unknown) => void;
}

interface JobData {
  key: string;
  installation: number;
}

const COMMAND_TIMEOUT_MS = 3000;
const INBOX_LIFETIME_SECONDS = 7 * 24 * 3600;
const REST_MS = 1000;
/** A task from a newer release is left for a process that can read it. */
const UNREADABLE_RETRY_MS = 30_000;
const MAX_PRIORITY = 2 ** 21 - 1;

export class RedisQueue implements Queue {
  private readonly redis: Redis;
  private readonly jobs: BullQueue<JobData>;
  private worker?: { bull: Worker<JobData>; connection: Redis };

  readonly counters: Counters = {
    add: async (name, amount, lifetimeMs) => {
      const key = this.redisKey("counter", name);
      const [, total, msLeft] = await this.run(
        this.redis.multi().set(key, 0, "PX", Math.ceil(lifetimeMs), "NX").incrby(key, amount).pttl(key),
      );
      return { total: Number(total), msLeft: Number(msLeft) };
    },
    msLeft: async (name) => Math.max(0, await this.redis.pttl(this.redisKey("counter", name))),
  };

  constructor(private readonly options: RedisQueueOptions) {
    this.redis = new Redis(options.url, {
      commandTimeout: COMMAND_TIMEOUT_MS,
      retryStrategy: () => 250,
      maxRetriesPerRequest: 4,
    });
    this.redis.on("error", options.onError);
    this.jobs = new BullQueue(options.name, { connection: this.redis });
    this.jobs.on("error", options.onError);
  }

  async add(task: Task): Promise<void> {
    // A webhook must be refused at once, so that GitHub records it as failed and it can be sent again.
    if (!this.isReady()) throw new Error("Redis is not connected");
    const data = { key: keyOf(task), installation: task.installation };
    const [inbox, backlog] = [this.redisKey("inbox", data.key), this.redisKey("backlog", data.installation)];
    const results = await this.run(
      this.redis
        .multi()
        .hset(inbox, entryId(), JSON.stringify(task))
        .expire(inbox, INBOX_LIFETIME_SECONDS)
        .sadd(backlog, data.key)
        .expire(backlog, 3600)
        .scard(backlog)
        .hlen(inbox),
    );
    const [waiting = 1, entries = 1] = results.slice(-2).map(Number);
    // An installation's n-th waiting job goes behind every other installation's earlier ones.
    const job = await this.jobs.add("inbox", data, {
      priority: Math.min(waiting, MAX_PRIORITY),
      deduplication: { id: data.key, keepLastIfActive: true },
      attempts: 1000,
      backoff: { type: "fixed", delay: REST_MS },
      removeOnComplete: true,
      removeOnFail: true,
    });
    // The job may be sleeping until an older task's retry. If it is not, this fails and that is as it should be.
    if (entries > 1) await job.promote().catch(() => undefined);
  }

  start(handler: InboxHandler, onLoss: () => void): void {
    const { url, name, concurrency, leaseMs, onError } = this.options;
    const connection = new Redis(url, { maxRetriesPerRequest: null, retryStrategy: () => 250 }).on("error", onError);
    const bull = new Worker<JobData>(name, (job, token) => this.process(job, token ?? "", handler), {
      connection,
      concurrency,
      lockDuration: leaseMs,
      stalledInterval: leaseMs / 2,
      maxStalledCount: 20,
    });
    this.worker = { bull: bull.on("error", onError), connection };
    // Redis may have restarted empty.
    this.redis.on("ready", onLoss);
  }

  async has(key: string): Promise<boolean> {
    return (await this.jobs.getDeduplicationJobId(key)) !== null;
  }

  size(): Promise<number> {
    return this.jobs.getJobCountByTypes("active", "waiting", "prioritized", "delayed");
  }

  isReady(): boolean {
    return this.redis.status === "ready";
  }

  /** Resolves once Redis has first answered, or after this long. */
  connected(withinMs: number): Promise<void> {
    return new Promise((resolve) => {
      this.redis.once("ready", resolve);
      setTimeout(resolve, this.isReady() ? 0 : withinMs).unref();
    });
  }

  /** Waiting jobs stay in Redis for the other processes, or the next one. */
  async drain(): Promise<void> {
    await this.worker?.bull.close(!this.isReady());
    this.worker?.connection.disconnect();
    this.redis.disconnect();
  }

  private async process(job: Job<JobData>, token: string, handler: InboxHandler): Promise<void> {
    const { key, installation } = job.data;
    const inbox = this.redisKey("inbox", key);
    const read = async (): Promise<[string, Task | undefined][]> =>
      Object.entries(await this.redis.hgetall(inbox))
        .sort()
        .map(([id, json]) => [id, readTask(json)]);
    await handler({
      tasks: new Map((await read()).flatMap(([id, task]) => (task ? [[id, task]] : []))),
      settle: async (id, task) =>
        void (await (task ? this.redis.hset(inbox, id, JSON.stringify(task)) : this.redis.hdel(inbox, id))),
      confirmLease: async () => {
        const isHeld = this.isReady() && (await job.extendLock(token, this.options.leaseMs).then(Boolean, () => false));
        if (!isHeld) throw new LeaseLost("another process has taken this work over");
      },
    });
    const left = (await read()).map(([, task]) => task);
    if (left.length === 0) {
      await this.redis.srem(this.redisKey("backlog", installation), key);
      return;
    }
    await job.moveToDelayed(
      Math.min(
        nextDue(left.filter((task) => task !== undefined)),
        left.includes(undefined) ? Date.now() + UNREADABLE_RETRY_MS : Infinity,
      ),
      token,
    );
    throw new DelayedError();
  }

  private redisKey(kind: string, id: string | number): string {
    return `${this.options.name}:${kind}:${id}`;
  }

  private async run(transaction: ReturnType<Redis["pipeline"]>): Promise<unknown[]> {
    return ((await transaction.exec()) ?? []).map(([error, result]) => {
      if (error) throw error;
      return result;
    });
  }
}
