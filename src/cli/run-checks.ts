/** Spreads a plan's files over this thread and, when there is enough to do, over workers. */
import { statSync } from "node:fs";
import { availableParallelism } from "node:os";
import { Worker } from "node:worker_threads";
import { notChecked } from "../engine/linter.js";
import { pathIn } from "./disk.js";
import { type Checked, type CheckPlan, FileChecker } from "./file-checker.js";
import { tuneForSecondHalf, tuneForStart } from "./v8-tuning.js";

/** A worker starts cold, so it pays off only with this much source for each thread. */
const BYTES_PER_THREAD = 600_000;
const MAX_THREADS = 4;

function threadsFor({ root, paths, fix }: CheckPlan): number {
  // Fixing one file while another thread reads it as an import would make results depend on timing.
  if (paths.length < 2 || fix) return 1;
  const most = Math.min(availableParallelism(), MAX_THREADS);
  let bytes = 0;
  for (const path of paths) {
    bytes += (path.endsWith(".py") && statSync(pathIn(root, path), { throwIfNoEntry: false })?.size) || 0;
    if (bytes >= most * BYTES_PER_THREAD) return most;
  }
  return Math.max(1, Math.floor(bytes / BYTES_PER_THREAD));
}

export async function runChecks(plan: CheckPlan, onProgress: () => void): Promise<Checked[]> {
  const results = new Map<string, Checked>();
  let onComplete = (): void => undefined;
  const complete = new Promise<void>((resolve) => (onComplete = resolve));
  const record = (checked: Checked): void => {
    results.set(checked.path, checked);
    onProgress();
    if (results.size === plan.paths.length >> 1 && starting === 0) tuneForSecondHalf();
    if (results.size === plan.paths.length) onComplete();
  };
  const share = {
    claims: new Uint8Array(new SharedArrayBuffer(plan.paths.length)),
    thread: 0,
    threads: threadsFor(plan),
  };
  let crash: unknown = "its worker stopped";
  // V8 refuses ready-made bytecode, Node's own included, once a flag has changed. So that waits for the workers to start.
  let starting = share.threads - 1;
  if (starting === 0) tuneForStart();
  const workers = Array.from({ length: share.threads - 1 }, (_, i) => {
    const worker = new Worker(new URL("../bin/check.cjs", import.meta.url), {
      workerData: { plan, share: { ...share, thread: i + 1 } },
    });
    worker.once("message", () => --starting === 0 && tuneForStart());
    worker.on("message", record).on("error", (error) => (crash = error));
    return new Promise((resolve) => worker.once("exit", resolve));
  });
  await (await FileChecker.create(plan)).work(share, record);
  // A worker takes a while to wind down, and the report need not wait for that.
  await Promise.race([complete, Promise.all(workers)]);
  return plan.paths.map((path) => results.get(path) ?? notChecked(path, crash));
}
