// The routes, the logs, the limits on linting, and starting up.
import { request } from "node:http";
import { expect, test } from "vitest";
import { EVENTS, PERMISSIONS } from "../../src/app/doctor.js";
import { appEnvironment, freePort } from "../stand-in/processes.js";
import { ERROR, job, times } from "../support/python.js";
import { cli, scratch } from "../support/scratch.js";
import { annotated, ON_REDIS, useWorld } from "../support/world.js";

const world = useWorld({ LOG_LEVEL: "trace" });
const HEADERS = {
  "content-type": "application/json",
  "x-github-event": "pull_request",
  "x-github-delivery": "1",
  "x-hub-signature-256": "sha256=00",
};

test("health, readiness and metrics", async () => {
  await world.reviewed({ "a.py": job(ERROR) });
  const get = (path: string) => fetch(world.app.url + path);
  expect((await Promise.all(["/healthz", "/readyz", "/ping", "/other"].map(get))).map(({ status }) => status)).toEqual([
    200, 200, 200, 404,
  ]);
  expect(await (await get("/metrics")).text()).toContain('pyspark_lint_verdicts_total{conclusion="failure"} 1');
});

test("a bad signature, a missing header and a malformed or oversized body are refused", async () => {
  const post = async (headers, body = "{}") =>
    (await fetch(world.app.webhookUrl, { method: "POST", headers, body })).status;
  expect([await post(HEADERS), await post({}), await post({ ...HEADERS, "content-type": "text/plain" })]).toEqual([
    400, 400, 415,
  ]);
  for (const body of ["{", '{"action":"opened"}'])
    expect((await world.github.redeliver({ guid: "1", event: "pull_request", body })).status_code).toBe(400);
  const oversized = await new Promise((resolve) =>
    request(
      world.app.webhookUrl,
      { method: "POST", headers: { ...HEADERS, "content-length": 30e6 } },
      resolve,
    ).flushHeaders(),
  );
  expect(oversized.statusCode).toBe(413);
  oversized.destroy();
});

test("logs name the delivery, repository and pull request, and hold no source or token", async () => {
  world.failNext("pulls/create-review", { status: 400 });
  const pull = await world.reviewed({ "a.py": job(`${ERROR}  # secret_sauce`) });
  await world.after(pull.say("/pyspark-lint secret_sauce"));
  const { guid } = world.github.deliveries.findLast(({ action }) => action === "opened");
  expect(world.app.logs).toContainEqual(
    expect.objectContaining({
      msg: "task failed",
      delivery: guid,
      repository: `${pull.repo.owner}/pipelines`,
      pullRequest: 1,
    }),
  );
  expect(JSON.stringify([world.app.logs, world.app.errors])).not.toMatch(/secret_sauce|paid_at|ghs_|PRIVATE KEY/);
});

test.each([
  ["time", { LINT_TIMEOUT_SECONDS: "2.5", LINT_MEMORY_MB: "2000" }, "took over 2.5 seconds"],
  ["memory", { LINT_MEMORY_MB: "40" }, "needed over 40 MB"],
])("a file over the %s limit is named, and the others are still checked", async (_, env, reason) => {
  await world.app.stop("SIGTERM");
  await world.startApp(env);
  const pull = await world.reviewed({
    "a.py": job(times(120_000, () => "orders.collect()").join("\n")),
    "b.py": job(ERROR),
  });
  expect(pull.check.output.summary).toContain(`\`a.py\`: linting it ${reason}`);
  expect(annotated(pull.check)).toEqual(["b.py:4 null-comparison"]);
});

test("WEBHOOK_PATH may end in a slash", async () => {
  await world.app.stop("SIGTERM");
  await world.startApp({ WEBHOOK_PATH: "/api/github/webhooks/" });
  expect((await world.reviewed({ "a.py": job() })).check?.conclusion).toBe("success");
});

test.each([
  [{ WEBHOOK_SECRET: "" }, "WEBHOOK_SECRET is not set"],
  [{ PRIVATE_KEY: "nonsense" }, "not a valid PEM key"],
  [{ APP_ID: "" }, "APP_ID must be a number"],
  [{ PRIVATE_KEY: "", PRIVATE_KEY_PATH: "." }, "PRIVATE_KEY_PATH names ., which cannot be read"],
  [{ LINT_TIMEOUT_SECONDS: "9999999" }, "LINT_TIMEOUT_SECONDS must be at most"],
  [{ PORT: "http" }, "PORT must be a number"],
])("serve refuses to start with %o", async (change, message) => {
  expect(await cli(scratch(), "serve", { env: { ...appEnvironment(world.github), ...change } })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(message),
  });
});

test("doctor passes a sound App, and says what to mend in a faulty one", async () => {
  const { github } = world;
  expect(github.manifest).toEqual({ permissions: PERMISSIONS, events: EVENTS });
  const doctor = (env = {}) => cli(scratch(), "doctor", { env: { ...appEnvironment(github), ...env } });
  expect(await doctor(ON_REDIS ? { REDIS_URL: world.redis.url } : {})).toMatchObject({ status: 0 });

  const { installation } = world.repo();
  installation.permissions.checks = "read";
  const { status, stdout } = await doctor({ REDIS_URL: `redis://127.0.0.1:${await freePort()}` });
  expect([status, stdout]).toEqual([
    1,
    expect.stringMatching(/lacks the permission checks: write[^]*Redis does not answer/),
  ]);
  expect((await doctor({ PORT: "http" })).stdout).toContain("mend  PORT must be a number");
  expect((await doctor({ APP_ID: "7" })).stdout).toContain("GitHub refuses the key");
  expect(world.takeRefusals()).toEqual([expect.stringContaining("401")]);
});
