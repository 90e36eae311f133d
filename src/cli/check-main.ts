/** Where `pyspark-lint check` starts, and each of its workers. The build compiles this bundle ahead of time. */
import { isMainThread } from "node:worker_threads";

if (isMainThread) void import("./program.js").then(({ run }) => run());
else void import("./check-worker.js").then(({ work }) => work());
