/**
 * Samples calls whose names Spark shares with other libraries, and prints what each receiver is taken to be.
 *
 *   node scripts/run.js scripts/sample-receivers.ts FOLDER [--size N] [--seed S] [--no-imports]
 *
 * FOLDER holds one checkout in each of its subfolders. Without --size, every call is printed.
 */
import { createHash } from "node:crypto";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { SparkFilter } from "../src/engine/spark-filter.js";
import { memoryHost } from "../src/python/memory-host.js";
import { NO_FILES } from "../src/python/module-paths.js";
import { PythonParser } from "../src/python/parser.js";
import { isLintable, Source } from "../src/python/source.js";
import { groupBy, words } from "../src/shared/collections.js";
import { InputError } from "../src/shared/errors.js";
import { SparkModel } from "../src/spark/model.js";
import { Project } from "../src/spark/project.js";

const METHODS = words("count join union collect toPandas drop_duplicates dropDuplicates");

interface Site {
  place: string;
  takenFor: string;
  code: string;
}

function filesOf(root: string, folder = ""): [string, Buffer][] {
  return readdirSync(join(root, folder), { withFileTypes: true }).flatMap((entry): [string, Buffer][] => {
    const path = folder + entry.name;
    if (entry.isDirectory()) return entry.name === ".git" ? [] : filesOf(root, `${path}/`);
    return entry.isFile() && isLintable(path) ? [[path, readFileSync(join(root, path))]] : [];
  });
}

function sitesIn(model: SparkModel, checkout: string, isLinted: boolean): Site[] {
  const { file } = model;
  return file.nodesOf("Call").flatMap(({ callee }) => {
    if (callee.kind !== "Attribute" || !METHODS.has(callee.name.text)) return [];
    const value = model.valueOf(callee.object);
    const { line, column } = file.source.savedLines.positionOf(file.source.extracted.toSaved(callee.name).start);
    const kind = value.is === "instance" ? value.kind : value.is === "external" ? value.name : value.is;
    const text = file.text(callee).replace(/[\s\\]+/g, " ");
    return {
      place: `${checkout}/${file.path}:${line}:${column}`,
      takenFor: isLinted ? kind : "not linted",
      code: text.length > 100 ? `${text.slice(0, 55)} … ${text.slice(-40)}` : text,
    };
  });
}

const { values: options, positionals } = parseArgs({
  allowPositionals: true,
  options: { size: { type: "string" }, seed: { type: "string", default: "1" }, "no-imports": { type: "boolean" } },
});
const [folder] = positionals;
const size = options.size === undefined ? Infinity : Number(options.size);
if (!folder || !(size > 0)) {
  console.error("usage: sample-receivers.ts FOLDER [--size N] [--seed S] [--no-imports]");
  process.exit(2);
}

const parser = await PythonParser.load();
const sites: Site[] = [];
for (const checkout of readdirSync(folder, { withFileTypes: true }).filter((entry) => !entry.isFile())) {
  const files = filesOf(join(folder, checkout.name));
  const host = options["no-imports"] ? NO_FILES : memoryHost(Object.fromEntries(files));
  const [project, filter] = [new Project(host, parser), new SparkFilter(host)];
  for (const [path, bytes] of files) {
    try {
      const source = Source.fromBytes(path, bytes);
      sites.push(...sitesIn(new SparkModel(project, project.open(source)), checkout.name, filter.mayHoldSpark(source)));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      console.error(`${checkout.name}/${path} is left out: ${error.message}`);
    }
    // Native syntax trees are freed only between turns of the event loop.
    await new Promise(setImmediate);
  }
}

// Ordering by a hash of the seed and the place draws the same calls whatever inference makes of them.
const sample = sites
  .map((site) => ({ ...site, rank: createHash("sha256").update(`${options.seed} ${site.place}`).digest("hex") }))
  .sort((a, b) => (a.rank < b.rank ? -1 : 1))
  .slice(0, size)
  .sort((a, b) => a.place.localeCompare(b.place, "en", { numeric: true }));
for (const { place, takenFor, code } of sample) console.log([takenFor, place, code].join("\t"));
const tally = [...groupBy(sample, (site) => site.takenFor)].map(([kind, { length }]) => `${length} ${kind}`);
console.error(`${sample.length} of ${sites.length} calls: ${tally.join(", ")}`);
