// Ordering, fairness, rate limits and failures of GitHub.
import { setTimeout as sleep } from "node:timers/promises";
import { expect, test } from "vitest";
import { until } from "../stand-in/processes.js";
import { ERROR, errors, filler, job, times } from "../support/python.js";
import { useWorld } from "../support/world.js";

const world = useWorld({ QUEUE_CONCURRENCY: "2" });

/** Holds the next requests for an operation until `open` is called. */
function gate(operation: string, count = 1) {
  const state = { held: 0, open: undefined };
  const opened = new Promise((resolve) => (state.open = resolve));
  world.failNext(operation, () => (state.held++, opened), count);
  return state;
}

test("a webhook is answered before the work is done, and a burst collapses to the newest head", async () => {
  const held = gate("pulls/list-files");
  const pull = await world.repo().open({ "a.py": job(ERROR) });
  await until(() => held.held);
  for (let i = 1; i <= 5; i++) expect((await pull.push({ "a.py": job(...filler(i), ERROR) })).status_code).toBe(202);
  expect(world.requestsFor("pulls/get")).toHaveLength(1);
  await world.after(held.open());
  expect(pull.repo.checkRuns.map(({ head_sha }) => head_sha)).toEqual([pull.head]);
  expect(pull.botReviews).toHaveLength(1);
  expect(world.requestsFor("pulls/list-files")).toHaveLength(2);
});

test("a busy installation cannot starve a quiet one", async () => {
  const [busy, quiet] = [world.repo(), world.repo()];
  const pulls = [...times(12, (i) => busy.createPull({ [`${i}.md`]: "" })), quiet.createPull({ "a.md": "" })];
  const held = gate("pulls/get", 2);
  for (const pull of pulls) await pull.announce("opened");
  await world.after(held.open());
  const started = world.requestsFor("pulls/get").map(({ params }) => params.owner);
  expect(started.indexOf(quiet.owner)).toBeLessThan(5);
  expect(pulls.map(({ check }) => check.conclusion)).toEqual(times(13, () => "success"));
});

const resetSoon = () => ({
  "x-ratelimit-remaining": "0",
  "x-ratelimit-reset": String(Math.ceil(Date.now() / 1000) + 2),
});

test.each([
  [
    "a primary limit",
    "pulls/list-files",
    () => ({ status: 403, message: "API rate limit exceeded", headers: resetSoon() }),
  ],
  [
    "a secondary limit",
    "pulls/create-review",
    () => ({ status: 429, message: "secondary rate limit", headers: { "retry-after": "2" } }),
  ],
  [
    "GraphQL's limit, which comes as 200",
    "History",
    () => ({ status: 200, body: { errors: [{ type: "RATE_LIMITED", message: "exceeded" }] }, headers: resetSoon() }),
  ],
])("%s reschedules the job for when GitHub asks", async (_, operation, fault) => {
  world.failNext(operation, fault);
  const pull = await world.reviewed({ "a.py": job(ERROR) });
  const [limited, [, resumed]] = [world.requestsFor(operation)[0], world.requestsFor("pulls/get")];
  expect(resumed.at - limited.at).toBeGreaterThan(1900);
  expect([pull.check.conclusion, pull.botReviews.length]).toEqual(["failure", 1]);
});

test("lost replies to check writes double no run and no annotation", async () => {
  world.failNext("checks/create", { applied: true });
  world.failNext("checks/update", { status: 502, applied: true });
  const pull = await world.reviewed({ "a.py": job(...errors(120)) });
  expect(pull.repo.checkRuns).toMatchObject([{ conclusion: "failure", output: { annotations: { length: 120 } } }]);
});

test("a run that cannot finish fails the check and says how to retry", async () => {
  world.failNext("git/get-tree", { status: 503, headers: { "x-github-request-id": "AB:12" } }, Infinity);
  const pull = await world.reviewed({ "a.py": job() });
  expect(pull.check).toMatchObject({
    conclusion: "failure",
    output: { summary: expect.stringMatching(/503 \(request AB:12\)[^]*\/pyspark-lint recheck/) },
  });
  world.github.intercept = () => undefined;
  await world.after(pull.repo.rerun(pull.check));
  expect(pull.check.conclusion).toBe("success");
});

test("a missing permission is named and not retried", async () => {
  const repo = world.repo();
  delete repo.installation.permissions.contents;
  const pull = await world.after(repo.open({ "a.py": job() }));
  expect(pull.check.output.summary).toContain("the permission contents=read is needed");
  expect(world.takeRefusals()).toHaveLength(1);
  repo.installation.permissions.contents = "read";
});

test("a request that never answers times out and is tried again", async () => {
  await world.app.stop("SIGTERM");
  await (await world.startApp({ REQUEST_TIMEOUT_SECONDS: "3" })).caughtUp();
  world.failNext("git/get-tree", () => sleep(600_000, undefined, { ref: false }));
  expect((await world.reviewed({ "a.py": job() })).check.conclusion).toBe("success");
});
