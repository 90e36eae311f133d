// Runs a TypeScript script of this repository: node scripts/run.js SCRIPT [ARGUMENT...]
import { rmSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { build } from "esbuild";
import { esbuildRules, ROOT } from "./rule-modules.js";

// One folder below the root, like the scripts themselves, so that their relative paths hold.
const outfile = join(ROOT, ".cache", `script-${process.pid}.mjs`);
const [script] = process.argv.splice(2, 1);
await build({
  entryPoints: [script],
  outfile,
  bundle: true,
  format: "esm",
  platform: "node",
  packages: "external",
  plugins: [esbuildRules],
  logLevel: "warning",
});
process.on("exit", () => rmSync(outfile, { force: true }));
await import(pathToFileURL(outfile).href);
