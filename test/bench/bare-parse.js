// The floor for the speed benchmark: one thread that reads and parses every file, and does nothing else.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { setImmediate } from "node:timers/promises";
import Parser from "tree-sitter";
import Python from "tree-sitter-python";

const parser = new Parser();
parser.setLanguage(Python);
for (const path of readdirSync(process.argv[2], { recursive: true }).filter((name) => name.endsWith(".py"))) {
  parser.parse(readFileSync(join(process.argv[2], path), "utf8"));
  // Lets the trees be freed.
  await setImmediate();
}
