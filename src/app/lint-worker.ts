import { getPriority, setPriority } from "node:os";
import { parentPort } from "node:worker_threads";
import rules from "virtual:rules";
import { PythonParser } from "../python/parser.js";
import { LocalBatchLinter } from "../review/batch.js";
import type { WorkerReply, WorkerRequest } from "./lint-pool.js";

// On Linux this lowers only this thread, so that webhooks are answered first.
if (process.platform === "linux") setPriority(Math.max(getPriority(), 5));

const reply = (message: WorkerReply): void => parentPort?.postMessage(message);
// Stopping a thread inside the native addon aborts the whole process. WebAssembly can be stopped anywhere.
const linter = new LocalBatchLinter(await PythonParser.load("wasm"), rules, (started) => reply({ started }));

parentPort?.on("message", (request: WorkerRequest) => {
  // A rejection ends the worker, which the pool reports against the file that was started.
  void ("batch" in request ? linter.lint(request.batch) : linter.included(request.config, request.paths)).then(
    (result) => reply({ result }),
  );
});
reply({ result: "ready" });
