/** Lints in worker threads under a time and a memory limit, so that no file can stall the server. */
import { Worker } from "node:worker_threads";
import type { Config } from "../config/config.js";
import type { Batch, BatchLinter, BatchResult } from "../review/batch.js";
import type { FileReview } from "../review/change.js";
import { chunks } from "../shared/collections.js";
import { messageOf } from "../shared/errors.js";

export type WorkerRequest = { batch: Batch } | { config: Config; paths: string[] };
export type WorkerReply = { started: string } | { result: unknown };

export interface PoolOptions {
  threads: number;
  fileTimeoutMs: number;
  memoryMb: number;
}

/** After this many files of one batch, the run fails rather than hold a worker any longer. */
const MAX_CASUALTIES = 3;
const FILES_PER_SHARE = 10;
const START_TIMEOUT_MS = 60_000;

class WorkerStopped extends Error {
  override name = "WorkerStopped";

  constructor(
    reason: string,
    readonly path?: string,
  ) {
    super(reason);
  }
}

export class LintPool implements BatchLinter {
  private readonly idle: Promise<Worker>[];
  private readonly waiting: ((worker: Promise<Worker>) => void)[] = [];

  constructor(private readonly options: PoolOptions) {
    this.idle = Array.from({ length: options.threads }, () => this.spawn());
  }

  /** Resolves once the workers have loaded their parser. */
  async ready(): Promise<void> {
    await Promise.all(this.idle);
  }

  included(config: Config, paths: string[]): Promise<string[]> {
    return this.request({ config, paths });
  }

  /** Shares a large batch among the workers that are idle. */
  async lint(batch: Batch): Promise<BatchResult> {
    const shares = Math.max(1, Math.min(this.idle.length, Math.floor(batch.files.length / FILES_PER_SHARE)));
    const modules = new Map([...batch.modules, ...batch.files.map(({ path, bytes }) => [path, bytes] as const)]);
    const parts = chunks(batch.files, Math.ceil(batch.files.length / shares));
    const results = await Promise.all(parts.map((files) => this.lintShare({ ...batch, files, modules })));
    return {
      reviews: new Map(results.flatMap(({ reviews }) => [...reviews])),
      missing: [...new Set(results.flatMap(({ missing }) => missing))],
      provisional: results.flatMap(({ provisional }) => provisional),
    };
  }

  private async lintShare(batch: Batch): Promise<BatchResult> {
    const casualties = new Map<string, FileReview>();
    for (;;) {
      try {
        const modules = new Map([...batch.modules, ...[...casualties.keys()].map((path) => [path, null] as const)]);
        const result = await this.request<BatchResult>({
          batch: { ...batch, modules, files: batch.files.filter(({ path }) => !casualties.has(path)) },
        });
        return { ...result, reviews: new Map([...result.reviews, ...casualties]) };
      } catch (error) {
        if (!(error instanceof WorkerStopped) || error.path === undefined || casualties.size >= MAX_CASUALTIES)
          throw error;
        casualties.set(error.path, {
          findings: [],
          suppressions: [],
          skipped: [{ path: error.path, reason: error.message }],
        });
      }
    }
  }

  private spawn(): Promise<Worker> {
    const resourceLimits = { maxOldGenerationSizeMb: this.options.memoryMb, maxYoungGenerationSizeMb: 24 };
    const worker = new Worker(new URL("lint-worker.js", import.meta.url), { resourceLimits });
    // An error that comes after its request has timed out has no one left to tell.
    worker.on("error", () => undefined).unref();
    const started = this.replyOf(worker, START_TIMEOUT_MS).then(() => worker);
    started.catch(() => undefined);
    return started;
  }

  private async request<Result>(request: WorkerRequest): Promise<Result> {
    let next = this.idle.pop() ?? new Promise<Worker>((resolve) => this.waiting.push(resolve));
    try {
      const worker = await next;
      worker.postMessage(request);
      return (await this.replyOf(worker, this.options.fileTimeoutMs)) as Result;
    } catch (error) {
      next = this.spawn();
      throw error;
    } finally {
      const waiter = this.waiting.shift();
      if (waiter) waiter(next);
      else this.idle.push(next);
    }
  }

  /** The time limit starts again with each file. */
  private replyOf(worker: Worker, timeoutMs: number): Promise<unknown> {
    return new Promise((resolve, reject) => {
      let path: string | undefined;
      const finish = (): void => {
        clearTimeout(timer);
        worker.off("message", onMessage).off("error", onError);
      };
      const stop = (reason: string): void => {
        finish();
        void worker.terminate();
        reject(new WorkerStopped(reason, path));
      };
      const onError = (error: NodeJS.ErrnoException): void =>
        stop(
          error.code === "ERR_WORKER_OUT_OF_MEMORY"
            ? `linting it needed over ${this.options.memoryMb} MB of memory`
            : `the linter failed on it: ${messageOf(error)}`,
        );
      const onMessage = (reply: WorkerReply): void => {
        if ("started" in reply) {
          path = reply.started;
          timer.refresh();
        } else {
          finish();
          resolve(reply.result);
        }
      };
      const timer = setTimeout(() => stop(`linting it took over ${timeoutMs / 1000} seconds`), timeoutMs);
      worker.on("message", onMessage).on("error", onError);
    });
  }
}
