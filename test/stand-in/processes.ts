// Starts the real server, and a real Redis, as child processes on the loopback interface.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:net";
import { tmpdir } from "node:os";
import { resolve } from "node:path";
import { createInterface } from "node:readline";
import { setTimeout as sleep } from "node:timers/promises";
import { APP } from "./model.js";

export const BIN = resolve("bin/pyspark-lint.js");

const children = new Set();
process.on("exit", () => children.forEach((child) => child.kill("SIGKILL")));

function supervised(child) {
  children.add(child);
  const exited = new Promise((done) => child.on("close", done).on("error", done)).finally(() => children.delete(child));
  return { exited, stop: (signal = "SIGKILL") => (child.kill(signal), exited) };
}

/** Waits for `read` to give something truthy. */
export async function until(read, what = "a condition", timeoutMs = 90_000) {
  for (const deadline = Date.now() + timeoutMs; Date.now() < deadline; await sleep(10)) {
    const value = await read();
    if (value) return value;
  }
  throw new Error(`Gave up waiting for ${what}`);
}

export function appEnvironment(github) {
  return {
    APP_ID: String(APP.id),
    PRIVATE_KEY: github.privateKey,
    WEBHOOK_SECRET: github.secret,
    GHE_HOST: new URL(github.url).host,
    GHE_PROTOCOL: "http",
  };
}

export async function startApp(github, env = {}, { bin = BIN, cwd = tmpdir(), uid = undefined } = {}) {
  const child = spawn(process.execPath, [bin, "serve"], {
    cwd,
    uid,
    env: { PATH: process.env.PATH, ...appEnvironment(github), HOST: "127.0.0.1", PORT: "0", ...env },
  });
  const [logs, errors] = [[], []];
  createInterface({ input: child.stdout }).on("line", (line) => logs.push(JSON.parse(line)));
  child.stderr.on("data", (data) => errors.push(String(data)));
  const control = supervised(child);
  const { port } = await until(() => {
    if (child.exitCode !== null) throw new Error(`The server stopped: ${errors.join("")}`);
    return logs.find(({ msg }) => msg === "listening");
  }, "the server to listen");
  const url = `http://127.0.0.1:${port}`;
  const metric = async (name: string) =>
    Number(new RegExp(`^${name} (\\S+)`, "m").exec(await (await fetch(`${url}/metrics`)).text())?.[1]);
  return {
    ...control,
    url,
    webhookUrl: `${url}/api/github/webhooks`,
    pid: child.pid,
    logs,
    errors,
    metric,
    idle: () => until(async () => (await metric("pyspark_lint_queue_size")) === 0, "the queue to empty"),
    caughtUp: () => until(() => logs.some(({ msg }) => msg === "caught up"), "the first catch-up"),
  };
}

export async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await new Promise((done) => server.close(done));
  return port;
}

/** It keeps nothing on disk, so a restart on the same port loses everything. */
export async function startRedis(port?: number) {
  port ??= await freePort();
  const child = spawn("redis-server", [
    "--port",
    String(port),
    "--bind",
    "127.0.0.1",
    "--save",
    "",
    "--appendonly",
    "no",
  ]);
  const control = supervised(child);
  let output = "";
  child.stdout.on("data", (data) => (output += data));
  await until(() => {
    if (child.pid === undefined || child.exitCode !== null)
      throw new Error(`redis-server did not start. Is it installed? ${output}`);
    return output.includes("Ready to accept connections");
  }, "Redis");
  return { ...control, port, url: `redis://127.0.0.1:${port}` };
}
