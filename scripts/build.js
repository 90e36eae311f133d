// Bundles the source into dist/. One bundle starts several times faster than hundreds of small modules.
import { copyFileSync, rmSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { build } from "esbuild";
import { esbuildRules, ROOT } from "./rule-modules.js";

const dist = join(ROOT, "dist");
rmSync(dist, { recursive: true, force: true });
await build({
  absWorkingDir: ROOT,
  entryPoints: {
    cli: "src/cli/main.ts",
    "check-worker": "src/cli/check-worker.ts",
    "lint-worker": "src/app/lint-worker.ts",
    index: "src/index.ts",
  },
  outdir: dist,
  bundle: true,
  splitting: true,
  format: "esm",
  platform: "node",
  target: "node20",
  packages: "external",
  // Class fields as plain assignments, which V8 runs faster before it has optimised a constructor.
  tsconfigRaw: { compilerOptions: { useDefineForClassFields: false, verbatimModuleSyntax: true } },
  plugins: [esbuildRules],
  logLevel: "warning",
});
const grammar = "tree-sitter-python.wasm";
copyFileSync(createRequire(import.meta.url).resolve(`tree-sitter-python/${grammar}`), join(dist, grammar));
