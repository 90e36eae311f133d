// From webhook to completed check, with 50 ms added to every request.
import { readFileSync } from "node:fs";
import { StandIn } from "../stand-in/github.js";
import { startApp, until } from "../stand-in/processes.js";
import { median, moduleOf, printTable } from "./samples.js";

const RUNS = 3;

/** Each file has 200 lines and imports a module outside the change; every other one has a finding. */
function changeOf(files: number) {
  const ending = (i: number) =>
    `\n\nfrom lib.tables import load\n\nrows = load().${i % 2 ? "collect()" : "limit(5).collect()"}\n`;
  return Object.fromEntries(Array.from({ length: files }, (_, i) => [`jobs/job_${i}.py`, moduleOf(10, ending(i))]));
}

async function measure(github, store, files: number) {
  const base = store.commit(undefined, {
    "lib/tables.py": "from pyspark.sql import DataFrame\n\n\ndef load() -> DataFrame: ...\n",
  });
  const head = store.commit(base, changeOf(files));
  // The stand-in's own git work is not the App's time.
  store.compare(base, head);
  store.tree(base);
  store.blobs([...store.tree(head).values()].map(({ sha }) => sha));

  const app = await startApp(github);
  await app.caughtUp();
  github.webhookUrl = () => app.webhookUrl;
  const samples = [];
  for (let run = 0; run < RUNS; run++) {
    // A new installation each time, so that its token must be fetched too.
    const repo = github.addRepo(`team${github.repos.length}`, "pipelines", store);
    repo.branches.set("main", base);
    const pull = repo.createPull(head);
    github.requests.length = 0;
    const started = performance.now();
    await pull.announce("opened");
    await until(() => pull.check?.conclusion);
    await app.idle();
    if (pull.check.output.annotations.length !== files / 2)
      throw new Error(`The review missed findings: ${pull.check.output.title}`);
    samples.push({ seconds: (pull.check.completedAt - started) / 1000, requests: github.requests.length });
  }
  const megabytes = Number(/VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${app.pid}/status`, "utf8"))[1]) / 1024;
  await app.stop();
  return {
    files,
    first: samples[0].seconds,
    seconds: median(samples.map(({ seconds }) => seconds)),
    requests: Math.max(...samples.map(({ requests }) => requests)),
    megabytes,
  };
}

export async function measureLatency(store) {
  const github = await StandIn.start();
  github.latencyMs = 50;
  const results = [await measure(github, store, 50), await measure(github, store, 500)];
  github.stop();
  printTable(
    ["Files", "First review after start, s", `Median of ${RUNS}, s`, "Times the 50-file time", "Requests", "Peak MB"],
    results.map(({ files, first, seconds, requests, megabytes }) => [
      files,
      first.toFixed(2),
      seconds.toFixed(2),
      (seconds / results[0].seconds).toFixed(1),
      requests,
      megabytes.toFixed(0),
    ]),
  );
}
