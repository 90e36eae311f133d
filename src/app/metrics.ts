import { collectDefaultMetrics, Counter, Gauge, Histogram, Registry } from "prom-client";
import type { Queue } from "./queue/queue.js";

export class Metrics {
  readonly registry = new Registry();
  private readonly registers = [this.registry];

  readonly webhooks = new Histogram({
    name: "pyspark_lint_webhook_seconds",
    help: "Time to answer a webhook, by response status.",
    labelNames: ["status"],
    buckets: [0.005, 0.02, 0.1, 0.5, 2],
    registers: this.registers,
  });
  readonly tasks = new Histogram({
    name: "pyspark_lint_task_seconds",
    help: "Time spent on a task, by type and outcome.",
    labelNames: ["type", "outcome"],
    buckets: [0.5, 2, 10, 60],
    registers: this.registers,
  });
  readonly verdicts = new Counter({
    name: "pyspark_lint_verdicts_total",
    help: "Completed reviews, by conclusion.",
    labelNames: ["conclusion"],
    registers: this.registers,
  });
  readonly requests = new Counter({
    name: "pyspark_lint_github_requests_total",
    help: "Requests to GitHub, by kind.",
    labelNames: ["kind"],
    registers: this.registers,
  });

  constructor(queue: Queue) {
    collectDefaultMetrics({ register: this.registry });
    new Gauge({
      name: "pyspark_lint_queue_size",
      help: "Pull requests and commits with work waiting or under way.",
      registers: this.registers,
      async collect() {
        this.set(queue.isReady() ? await queue.size() : NaN);
      },
    });
  }
}
