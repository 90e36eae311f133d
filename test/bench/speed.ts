// npm run bench -- DIR [--runs N]
// Times pyspark-lint, a bare parse and the pinned peers as whole processes, on a copy of the same .py files.
import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { availableParallelism, homedir, tmpdir } from "node:os";
import { dirname, join, relative, resolve } from "node:path";
import { parseArgs } from "node:util";
import { walk } from "../../src/cli/walk.js";
import { BIN } from "../stand-in/processes.js";
import { chainOf, median, moduleOf, pipelineOf, printTable } from "./samples.js";

const PEERS = [
  { name: "cylint", version: "0.1.5", isPython: true, command: ["cy", "lint", "--format", "json", "."] },
  { name: "sparkdoctor", version: "0.1.8", isPython: true, command: ["sparkdoctor", "lint", ".", "--format", "json"] },
  { name: "pyspark-antipattern", version: "0.4.1", isPython: false, command: ["pyspark-antipattern", "check", "."] },
];
const CHECK = [process.execPath, BIN, "check", "--format", "json"];

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { runs: { type: "string", default: "5" } },
});
const corpus = positionals[0] && resolve(process.env.INIT_CWD ?? ".", positionals[0]);
if (!corpus || !existsSync(corpus)) {
  console.error("Usage: npm run bench -- DIR [--runs N], where DIR holds PySpark code.");
  process.exit(2);
}
const scratch = mkdtempSync(join(tmpdir(), "pyspark-lint-bench-"));
process.on("exit", () => rmSync(scratch, { recursive: true, force: true }));

function folderOf(files) {
  const folder = mkdtempSync(join(scratch, "files-"));
  for (const [path, content] of files) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), content);
  }
  return folder;
}

function install({ name, version, command: [program, ...args] }) {
  const environment = join(homedir(), ".cache", "pyspark-lint", `${name}-${version}`);
  if (!existsSync(join(environment, "bin", program))) {
    execFileSync("python3", ["-m", "venv", environment]);
    execFileSync(join(environment, "bin", "pip"), ["install", "--quiet", `${name}==${version}`], { stdio: "inherit" });
  }
  return [join(environment, "bin", program), ...args];
}

/** The contenders take turns, so that a busy spell on the machine falls on all of them. */
function race(contenders, runs = Number(values.runs)) {
  const samples = contenders.map(() => []);
  for (let run = 0; run < runs; run++) {
    for (const [i, { command, cwd }] of contenders.entries()) {
      const sample = JSON.parse(
        execFileSync("python3", [resolve("test/bench/measure.py"), ...command], { cwd }).toString(),
      );
      // Linters exit with 1 or 2 for findings, so the status alone does not show a crash.
      if (sample.status < 0 || /Traceback|panicked|pyspark-lint(:| failed)|Error \[/.test(sample.errors))
        throw new Error(`${command.join(" ")} failed:\n${sample.errors}`);
      samples[i].push(sample);
    }
  }
  return contenders.map((contender, i) => ({
    ...contender,
    seconds: median(samples[i].map(({ seconds }) => seconds)),
    megabytes: Math.max(...samples[i].map(({ megabytes }) => megabytes)),
  }));
}

const files = walk(corpus, corpus, () => false)
  .files.filter((path) => path.endsWith(".py"))
  .map((path) => [relative(corpus, path), readFileSync(path)]);
const lines = files.reduce((sum, [, content]) => sum + content.toString().split("\n").length - 1, 0);
console.log(
  `${files.length} files, ${lines} lines; ${availableParallelism()} cores, Node ${process.versions.node}; median of ${values.runs} runs`,
);

const cwd = folderOf(files);
const [ours, bare, ...peers] = race([
  { name: "pyspark-lint", command: CHECK, cwd },
  { name: "bare tree-sitter parse", command: [process.execPath, resolve("test/bench/bare-parse.js"), "."], cwd },
  ...PEERS.map((peer) => ({ ...peer, name: `${peer.name} ${peer.version}`, command: install(peer), cwd })),
]);
const ratio = (a, b) => (a.seconds / b.seconds).toFixed(2);
printTable(
  ["Tool", "Seconds", "Time, as a multiple of ours", "Peak MB"],
  [ours, bare, ...peers].map((tool) => [
    tool.name,
    tool.seconds.toFixed(2),
    ratio(tool, ours),
    tool.megabytes.toFixed(0),
  ]),
);

const [fastestPython] = peers.filter(({ isPython }) => isPython).sort((a, b) => a.seconds - b.seconds);
const [oneFile, bareNode] = race(
  [
    { command: CHECK.concat("a.py"), cwd: folderOf([["a.py", moduleOf(10)]]) },
    { command: [process.execPath, "-e", "0"] },
  ],
  21,
);
const growth = (make) =>
  ratio(
    ...race(
      [10, 1].map((scale) => ({ command: CHECK, cwd: folderOf(make(scale)) })),
      3,
    ),
  );
printTable(
  ["Measure", "Result", "Target"],
  [
    ["Fastest Python peer, over ours", ratio(fastestPython, ours), "at least 4"],
    ["Ours, over the bare parse", ratio(ours, bare), "at most 1.5"],
    ["Peak MB", ours.megabytes.toFixed(0), "under 400"],
    ["One 200-line file, over `node -e 0`", ratio(oneFile, bareNode), "at most 5"],
    [
      "2,000 files, over 200",
      growth((scale) => Array.from({ length: 200 * scale }, (_, i) => [`${i}.py`, moduleOf(5)])),
      "at most 10",
    ],
    ["A 40,000-line file, over 4,000", growth((scale) => [["a.py", moduleOf(200 * scale)]]), "at most 10"],
    [
      "One frame through 10,000 statements, over 1,000",
      growth((scale) => [["a.py", pipelineOf(1000 * scale)]]),
      "at most 10",
    ],
    [
      "Twenty 900-call chains, over 90-call ones",
      growth((scale) => Array.from({ length: 20 }, (_, i) => [`${i}.py`, chainOf(90 * scale)])),
      "at most 10",
    ],
  ],
);
