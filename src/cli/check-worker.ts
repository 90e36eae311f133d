import { parentPort, workerData } from "node:worker_threads";
import { type CheckPlan, FileChecker } from "./file-checker.js";

const { plan, counter } = workerData as { plan: CheckPlan; counter: Int32Array };
const checker = await FileChecker.create(plan);
await checker.work(counter, (checked) => parentPort?.postMessage(checked));
