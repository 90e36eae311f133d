#!/usr/bin/env node
import { createRequire } from "node:module";
import { ensureBuilt } from "./built.js";

await ensureBuilt();
if (process.argv[2] === "check") createRequire(import.meta.url)("./check.cjs").start();
else await import("../dist/cli.js");
