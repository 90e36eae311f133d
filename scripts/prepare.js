// npm's `prepare`. In a global install from git, npm runs it before any dependency is there; bin/built.js then builds.
import { createRequire } from "node:module";

function hasBundler() {
  try {
    return Boolean(createRequire(import.meta.url).resolve("esbuild"));
  } catch {
    return false;
  }
}

if (hasBundler()) await import("./build.js");
