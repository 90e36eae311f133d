import { existsSync } from "node:fs";

/** Builds the bundles where an install with scripts turned off has left none. */
export async function ensureBuilt() {
  if (!existsSync(new URL("../dist/cli.js", import.meta.url))) await import("../scripts/build.js");
}
