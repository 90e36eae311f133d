// Bundles the source into dist/. One bundle starts several times faster than hundreds of small modules.
import { copyFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { setFlagsFromString } from "node:v8";
import { build } from "esbuild";
import { esbuildRules, ROOT } from "./rule-modules.js";

const require = createRequire(import.meta.url);
const dist = join(ROOT, "dist");
const common = {
  absWorkingDir: ROOT,
  outdir: dist,
  bundle: true,
  platform: "node",
  target: "node20",
  packages: "external",
  // Class fields as plain assignments, which V8 runs faster before it has optimised a constructor.
  tsconfigRaw: { compilerOptions: { useDefineForClassFields: false, verbatimModuleSyntax: true } },
  plugins: [esbuildRules],
  logLevel: "warning",
};

rmSync(dist, { recursive: true, force: true });
// Node 20 keeps bytecode only for a plain script, so `check` is bundled again as one function for bin/check.cjs to call.
await build({
  ...common,
  entryPoints: { check: "src/cli/check-main.ts" },
  format: "cjs",
  supported: { "dynamic-import": false },
  define: { "import.meta.url": "bundleUrl" },
  banner: { js: '(function (require, bundleUrl) {\n"use strict";' },
  footer: { js: "})" },
});
const { BYTECODE, compile } = require("../bin/check.cjs");
setFlagsFromString("--no-lazy");
const everyFunction = compile();
// Bytecode records the flags that are set when it is written, and is refused under any others.
setFlagsFromString("--lazy");
writeFileSync(BYTECODE, everyFunction.createCachedData());

const grammar = "tree-sitter-python.wasm";
copyFileSync(require.resolve(`tree-sitter-python/${grammar}`), join(dist, grammar));
await build({
  ...common,
  entryPoints: { cli: "src/cli/main.ts", "lint-worker": "src/app/lint-worker.ts", index: "src/index.ts" },
  splitting: true,
  format: "esm",
});
