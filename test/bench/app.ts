// npm run bench:app [-- latency | memory | redis]
// Measures the real server against the stand-in for GitHub, on the loopback interface.
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { GitStore } from "../stand-in/git-store.js";
import { measureLatency } from "./latency.js";
import { printTable } from "./samples.js";
import { weatherStorm } from "./storm.js";

const scratch = mkdtempSync(join(tmpdir(), "pyspark-lint-bench-"));
process.on("exit", () => rmSync(scratch, { recursive: true, force: true }));
const parts = process.argv.length > 2 ? process.argv.slice(2) : ["latency", "memory", "redis"];

if (parts.includes("latency")) await measureLatency(GitStore.create(join(scratch, "latency")));
const results = [];
for (const queue of ["memory", "redis"].filter((name) => parts.includes(name)))
  results.push(await weatherStorm(GitStore.create(join(scratch, queue)), queue));
if (results.length > 0) {
  printTable(
    ["", ...results.map(({ queue }) => queue)],
    Object.keys(results[0].figures).map((name) => [name, ...results.map(({ figures }) => figures[name])]),
  );
}
process.exit(results.every(({ isSound }) => isSound) ? 0 : 1);
