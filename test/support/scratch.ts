import { execFile } from "node:child_process";
import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { afterAll } from "vitest";
import { BIN } from "../stand-in/processes.js";

const root = realpathSync(mkdtempSync(join(tmpdir(), "pyspark-lint-test-")));
afterAll(() => rmSync(root, { recursive: true, force: true }));

export function writeFiles(folder: string, files: Record<string, string | Uint8Array>) {
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), content);
  }
  return folder;
}

/** A new folder that is removed after the file's tests. */
export function scratch(files = {}) {
  return writeFiles(mkdtempSync(join(root, "case-")), files);
}

/** Not synchronous, so that a stand-in in this process can answer the child. */
export function run(cwd: string, command: string, args: string[], { input = "", env = {} } = {}) {
  return new Promise((resolve) => {
    const options = { cwd, env: { PATH: process.env.PATH, ...env }, maxBuffer: Infinity };
    const child = execFile(command, args, options, (error, stdout, stderr) =>
      resolve({ status: error?.code ?? 0, stdout, stderr, json: () => JSON.parse(stdout) }),
    );
    child.stdin.on("error", () => undefined).end(input);
  });
}

export function cli(cwd: string, args: string, options?) {
  return run(cwd, process.execPath, [BIN, ...args.split(" ")], options);
}
