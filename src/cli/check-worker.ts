import { parentPort, workerData } from "node:worker_threads";
import { type CheckPlan, FileChecker, type Share } from "./file-checker.js";

export async function work(): Promise<void> {
  const { plan, share } = workerData as { plan: CheckPlan; share: Share };
  const checker = await FileChecker.create(plan);
  await checker.work(share, (checked) => parentPort?.postMessage(checked));
}
