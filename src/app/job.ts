import type { Logger } from "pino";
import type { Api } from "../github/api.js";
import type { PublishOptions } from "../github/publish.js";
import type { Metrics } from "./metrics.js";
import type { Task } from "./tasks.js";

/** What a task's handler works with. */
export interface Job {
  api: Api;
  options: PublishOptions;
  log: Logger;
  metrics: Metrics;
  enqueue(task: Task): Promise<void>;
  /** Logs a message only the first time for this installation. */
  noteOnce(message: string): void;
}
