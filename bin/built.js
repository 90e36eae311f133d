import { existsSync } from "node:fs";

/** Imports one of the bundles, building them first where an install with scripts turned off has left none. */
export async function importBuilt(name) {
  const bundle = new URL(`../dist/${name}.js`, import.meta.url);
  if (!existsSync(bundle)) await import("../scripts/build.js");
  return import(bundle.href);
}
