import { spawnSync } from "node:child_process";
import { cpSync, existsSync, rmSync, symlinkSync, truncateSync } from "node:fs";
import { createRequire } from "node:module";
import { basename, join, resolve } from "node:path";
import { expect, test } from "vitest";
import { ERROR, job } from "../support/python.js";
import { scratch } from "../support/scratch.js";

const { BYTECODE } = createRequire(import.meta.url)("../../bin/check.cjs");

const node = (cwd: string, ...args: string[]) => spawnSync(process.execPath, args, { cwd, encoding: "utf8" });

function installWith(...parts: string[]): string {
  const folder = scratch({ "a.py": job(ERROR) });
  for (const part of ["bin", "package.json", ...parts]) cpSync(part, join(folder, part), { recursive: true });
  symlinkSync(resolve("node_modules"), join(folder, "node_modules"));
  return folder;
}

test("V8 accepts the bytecode that the build made", () => {
  expect(node(".", "-p", 'require("./bin/check.cjs").compile().cachedDataRejected').stdout.trim()).toBe("false");
});

test("check finds the same with its bytecode, with part of it, and with none", () => {
  const folder = installWith("dist");
  const bytecode = join(folder, "dist", basename(BYTECODE));
  const check = () => node(folder, "bin/pyspark-lint.js", "check", "a.py", "--format", "json");
  const { stdout } = check();
  expect(JSON.parse(stdout).findings).toHaveLength(1);
  truncateSync(bytecode, 100_000);
  expect(check()).toMatchObject({ stdout, stderr: "", status: 1 });
  rmSync(bytecode);
  expect(check()).toMatchObject({ stdout, stderr: "", status: 1 });
});

test("the library builds itself when it is first imported in a worker thread", () => {
  const folder = installWith("scripts", "src", "rules");
  const { stderr, status } = node(folder, "-e", 'new (require("node:worker_threads").Worker)("./bin/library.js")');
  expect([stderr, status, existsSync(join(folder, "dist/index.js"))]).toEqual(["", 0, true]);
});
