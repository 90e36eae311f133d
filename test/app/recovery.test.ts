// Stops, crashes and missed webhooks.
import { afterEach, beforeEach, expect, test } from "vitest";
import { startRedis, until } from "../stand-in/processes.js";
import { ERROR, errors, job } from "../support/python.js";
import { ON_REDIS, World } from "../support/world.js";

let world: World;
beforeEach(async () => void (world = await new World().start({ CATCH_UP_SECONDS: "1" })));
afterEach(async () => {
  await world.stop();
  expect(world.takeRefusals()).toEqual([]);
});

const readiness = async ({ url }) => (await fetch(`${url}/readyz`)).status;

test("SIGTERM refuses new webhooks, finishes the work in hand, and exits with 0", async () => {
  let exited;
  world.failNext("Blobs", async () => {
    exited = world.app.stop("SIGTERM");
    await until(async () => (await readiness(world.app)) === 503);
  });
  const pull = await world.repo().open({ "a.py": job(ERROR) });
  expect(await until(async () => (await exited) === 0)).toBe(true);
  expect([pull.check.conclusion, pull.findings.length]).toEqual(["failure", 1]);
});

test.each(["pulls/create-review", "checks/update"])(
  "a process killed during %s leaves nothing doubled or hanging",
  async (operation) => {
    let killed;
    world.failNext(operation, async () => void (await (killed = world.app.stop())));
    const pull = await world.repo().open({ "a.py": job(...errors(120)) });
    await until(() => killed !== undefined);
    await killed;
    await world.startApp({ CATCH_UP_SECONDS: "1" });
    await until(() => pull.check?.conclusion === "failure");
    expect([pull.findings.length, pull.check.output.annotations.length]).toEqual([25, 120]);
    expect(pull.repo.checkRuns.filter(({ status }) => status !== "completed")).toEqual([]);
  },
);

test("what happened while the App was down is caught up on, commands included", async () => {
  const repo = world.repo();
  const old = repo.createPull({ "old.py": job(ERROR) });
  old.updatedAt -= 30 * 24 * 3600_000;
  await world.app.stop();
  const pull = await repo.open({ "a.py": job(ERROR) });
  await pull.say("/pyspark-lint help");
  await (await world.startApp()).caughtUp();
  await until(() => pull.check && pull.answers.length > 0);
  await world.app.idle();
  expect([pull.findings.length, pull.answers.length, old.check]).toEqual([1, 1, undefined]);
});

test("a command that was accepted and then lost in a crash is still answered", async () => {
  const pull = await world.reviewed({ "a.py": job() });
  let answered;
  world.failNext("Replies", async () => (await answered, await world.app.stop(), {}));
  await (answered = pull.say("/pyspark-lint help"));
  await world.app.exited;
  await world.startApp();
  await until(() => pull.answers.length > 0);
  await world.app.caughtUp();
  await world.app.idle();
  expect(pull.answers).toHaveLength(1);
});

test("a webhook that was never sent is found by the periodic catch-up", async () => {
  const pull = world.repo().createPull({ "a.py": job(ERROR) });
  expect(await until(() => pull.check?.conclusion)).toBe("failure");
});

test("the catch-up leaves alone a review that has failed six times in the same way", async () => {
  world.failNext("git/get-tree", { status: 409 }, Infinity);
  const { repo } = await world.repo().open({ "a.py": job() });
  await until(() => world.requestsFor("git/get-tree").length >= 6);
  const catchUps = () => world.app.logs.filter(({ msg }) => msg === "caught up").length;
  const soFar = catchUps();
  await until(() => catchUps() >= soFar + 3);
  expect([world.requestsFor("git/get-tree").length, repo.checkRuns.length]).toEqual([6, 6]);
});

// Only a shared queue has a second process or a Redis to lose.
if (ON_REDIS) {
  test("two processes share the work and never review one pull request at once", async () => {
    const apps = [world.app, await world.startApp()];
    let turn = 0;
    world.github.webhookUrl = () => apps[turn++ % 2].webhookUrl;
    world.github.latencyMs = 20;
    const pulls = Array.from({ length: 24 }, () => world.repo().createPull({ "a.py": job(ERROR) }));
    await Promise.all(pulls.flatMap((pull) => [pull.announce("opened"), pull.announce("reopened")]));
    await world.app.idle();
    expect(pulls.map((pull) => pull.findings.length)).toEqual(pulls.map(() => 1));
    expect(apps.map(({ logs }) => logs.some(({ msg }) => msg === "reviewed"))).toEqual([true, true]);
  });

  test("while Redis is down webhooks are refused, and after it restarts empty they are made good", async () => {
    await world.redis.stop();
    await until(async () => (await readiness(world.app)) === 503);
    const pull = world.repo().createPull({ "a.py": job(ERROR) });
    expect((await pull.announce("opened")).status_code).toBe(503);
    world.redis = await startRedis(world.redis.port);
    expect(await until(() => pull.check?.conclusion)).toBe("failure");
  });
}
