/** npm run test:spark -- [NAME...] [--spark VERSION] [--update]. See docs/spark-proofs.md. */
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { parseArgs } from "node:util";
import { createPatch } from "diff";
import rules from "virtual:rules";
import { ROOT, ruleFolders } from "../../scripts/rule-modules.js";
import { readExamples } from "../support/cases.js";
import { pythonWithSpark, requireJava, SetupError, VERSIONS } from "./environments.js";
import { parseRecord, renderRecord } from "./record.js";
import { type Outcome, runTasks, type Task } from "./worker.js";

const tally = { passed: 0, failed: 0 };

function report(title: string, error: string | undefined): void {
  tally[error ? "failed" : "passed"]++;
  console.log(error ? `FAIL ${title}\n${error.trimEnd().replace(/^/gm, "       ")}` : `ok   ${title}`);
}

function allTasks(): Task[] {
  const proofs = ruleFolders().map((folder, index) => {
    const { id, isBug = false, fix } = rules[index];
    const { bad, good } = readExamples(id);
    return { name: id, file: join(folder, "proof.py"), rule: { id, isBug, fix, bad, good } };
  });
  const here = join(ROOT, "test", "spark");
  const checks = readdirSync(here)
    .filter((name) => name.endsWith("_check.py"))
    .map((name) => ({ name: basename(name, ".py"), file: join(here, name) }));
  return [...proofs, ...checks];
}

/** Why the rule's spark.md does not say what this release did, if it does not. */
function checkRecord(task: Task, version: string, { observations }: Outcome, update: boolean): string | undefined {
  const path = join(dirname(task.file), "spark.md");
  const saved = existsSync(path) ? readFileSync(path, "utf8") : "";
  const record = parseRecord(saved);
  const before = record.get(version)?.join("\n\n") ?? "";
  const after = observations.join("\n\n");
  if (update) writeFileSync(path, renderRecord(record.set(version, observations)));
  if (update || before === after) return undefined;
  const patch = createPatch("spark.md", `${before}\n`, `${after}\n`).split("\n").slice(4).join("\n");
  return `spark.md is stale. Run: npm run test:spark -- ${task.name} --update\n${patch}`;
}

function readArguments() {
  try {
    return parseArgs({
      allowPositionals: true,
      options: { spark: { type: "string", default: "" }, update: { type: "boolean", short: "u", default: false } },
    });
  } catch (error) {
    throw new SetupError(
      `${(error as Error).message}\nUsage: npm run test:spark -- [NAME...] [--spark VERSION] [--update]`,
    );
  }
}

async function main(): Promise<void> {
  const { values, positionals } = readArguments();
  const names = positionals.flatMap((name) => name.split(","));
  const versions = VERSIONS.filter((version) => !values.spark || `${version}.`.startsWith(`${values.spark}.`));
  if (versions.length === 0) throw new SetupError(`--spark must be one of ${VERSIONS.join(", ")}.`);
  const known = allTasks();
  const unknown = names.filter((name) => !known.some((task) => task.name === name));
  if (unknown.length > 0) throw new SetupError(`No rule or check is called ${unknown.join(", ")}.`);

  const chosen = known.filter(({ name }) => names.length === 0 || names.includes(name));
  const tasks = chosen.filter(({ file }) => existsSync(file));
  for (const { name, rule } of chosen.filter((task) => !tasks.includes(task)))
    if (names.length > 0 || rule.isBug || rule.fix) report(name, "It has no proof.py.");
  if (tasks.length === 0) return;

  requireJava();
  const pythons = await Promise.all(versions.map(pythonWithSpark));
  await Promise.all(
    versions.map((version, i) =>
      runTasks(pythons[i], version, tasks, (task, outcome) => {
        const error = outcome.error ?? (task.rule && checkRecord(task, version, outcome, values.update));
        report(`${task.name} on ${version} (${outcome.seconds.toFixed(1)} s)`, error);
        const notes = task.rule ? outcome.notShown.map((reason) => `Not shown: ${reason}`) : outcome.observations;
        for (const note of notes) console.log(note.replace(/^/gm, "       "));
      }),
    ),
  );
}

try {
  await main();
  console.log(`${tally.passed} passed, ${tally.failed} failed`);
  process.exitCode = tally.failed > 0 ? 1 : 0;
} catch (error) {
  if (!(error instanceof SetupError)) throw error;
  console.error(error.message);
  process.exitCode = 2;
}
