// A pull request from opening to closing.
import { expect, test } from "vitest";
import { BOT, nextId, person } from "../stand-in/model.js";
import { ERROR, errors, filler, job, MENDED, WARNING } from "../support/python.js";
import { annotated, useWorld } from "../support/world.js";

const world = useWorld();

test("a fixed finding is folded with its replies kept, and shown again if it comes back", async () => {
  const pull = await world.reviewed({ "a.py": job(ERROR) });
  const [comment] = pull.findings;
  await pull.say("Good catch.", { thread: comment });
  await world.after(pull.push({ "a.py": job(MENDED) }));
  expect(comment).toMatchObject({
    isMinimized: true,
    body: expect.stringContaining(`**Fixed** in ${pull.head.slice(0, 7)}`),
  });
  expect([comment.isResolved, comment.body.includes("```suggestion")]).toEqual([undefined, false]);
  expect(pull.reviewComments.map(({ body }) => body)).toContain("Good catch.");
  expect(pull.check.output.summary).toContain("| `null-comparison` | 0 | 0 | 1 |");

  await world.after(pull.push({ "a.py": job(ERROR) }));
  expect(pull.findings).toHaveLength(2);
  expect(pull.check.output.summary).toContain("| `null-comparison` | 1 | 0 | 0 |");
});

test("with contents: write the thread is resolved too", async () => {
  const repo = world.repo();
  repo.installation.permissions.contents = "write";
  const pull = await world.after(repo.open({ "a.py": job(ERROR) }));
  await world.after(pull.push({ "a.py": null }));
  expect(pull.findings[0].isResolved).toBe(true);
});

test("of two identical findings, the one that was fixed is folded", async () => {
  const pull = await world.reviewed({ "a.py": job(ERROR, ...filler(3), ERROR) });
  await world.after(pull.push({ "a.py": job(MENDED, ...filler(3), ERROR) }));
  expect(pull.findings.map(({ isMinimized }) => isMinimized)).toEqual([true, undefined]);
});

test("a finding in a file that can no longer be checked is not called fixed", async () => {
  const pull = await world.reviewed({ "a.py": job(ERROR) });
  await world.after(pull.push({ "a.py": job(ERROR.slice(0, -1)) }));
  expect([pull.findings[0].isMinimized, pull.check.conclusion]).toEqual([undefined, "neutral"]);
});

test("findings beyond 25 wait until fixes make room", async () => {
  const pull = await world.reviewed({ "a.py": job(...errors(30)) });
  await world.after(pull.push({ "README.md": "New\n" }));
  expect(pull.botReviews).toHaveLength(1);
  await world.after(pull.push({ "a.py": job(...errors(30).slice(2)) }));
  expect(pull.findings).toHaveLength(27);
});

test("a draft gets the check only, and its review once it is ready", async () => {
  const pull = await world.reviewed({ "a.py": job(ERROR) }, {}, { draft: true });
  expect([pull.check.conclusion, pull.botReviews]).toEqual(["failure", []]);
  pull.draft = false;
  await world.after(pull.announce("ready_for_review"));
  expect(pull.findings).toHaveLength(1);
});

test("a changed base takes the old verdict down and judges again; a changed title does nothing", async () => {
  const repo = world.repo();
  repo.commit({ "a.py": job(ERROR) }, "feature");
  const pull = await world.after(repo.open({ "b.py": job() }, { base: "feature" }));
  await world.after(pull.announce("edited", { changes: { title: { from: "Old" } } }));
  expect(repo.checkRuns.map(({ conclusion }) => conclusion)).toEqual(["success"]);
  let during;
  world.failNext("Blobs", () => void (during = pull.check.status));
  await world.after(pull.retarget("main"));
  expect([during, pull.check.conclusion, annotated(pull.check)]).toEqual([
    "in_progress",
    "failure",
    ["a.py:4 null-comparison"],
  ]);
});

test.each(["failing first", "passing first"])(
  "of two pull requests on one commit, a pass cannot hide a failure (%s)",
  async (order) => {
    const repo = world.repo();
    const head = repo.store.commit(repo.commit({ "a.py": job(ERROR) }, "feature"), { "b.py": job() });
    const [failing, passing] = [repo.createPull(head), repo.createPull(head, { base: "feature" })];
    for (const pull of order === "failing first" ? [failing, passing] : [passing, failing])
      await world.after(pull.announce("opened"));
    expect(repo.checkRuns.map(({ conclusion }) => conclusion)).toEqual(["failure", "failure"]);
    expect([failing.findings.length, passing.findings.length]).toEqual([1, 0]);
    await world.after(failing.close());
    expect(passing.check.conclusion).toBe("success");
  },
);

test("a repeated delivery changes nothing, and a closed pull request is left alone", async () => {
  const pull = await world.reviewed({ "a.py": job(ERROR) });
  await world.after(world.github.redeliver(world.github.deliveries.findLast(({ action }) => action === "opened")));
  await world.after(pull.close());
  await world.after(pull.push({ "a.py": job(WARNING) }));
  expect([pull.repo.checkRuns.length, pull.botReviews.length]).toEqual([1, 1]);
});

test("a webhook that is ahead of the API is waited for", async () => {
  const pull = await world.reviewed({ "a.py": job() });
  const [before, after] = [pull.head, pull.repo.store.commit(pull.head, { "a.py": job(ERROR) })];
  world.failNext("pulls/get", { status: 200, body: pull.json() }, 2);
  await world.after(pull.push(after));
  expect([pull.repo.checkOn(before).conclusion, pull.check.conclusion]).toEqual(["success", "failure"]);
});

test("a marker that someone else pastes is not trusted", async () => {
  const other = await world.reviewed({ "a.py": job(ERROR) });
  await world.after(other.say("/pyspark-lint ignore fine", { login: "maintainer", thread: other.findings[0] }));
  const pull = world.repo().createPull({ "a.py": job(ERROR) });
  pull.reviewComments.push({ ...other.findings[0], id: nextId(), commit_id: pull.head, user: person("author") });
  await world.after(pull.announce("opened"));
  expect([other.check.conclusion, pull.check.conclusion, pull.findings.length]).toEqual(["success", "failure", 1]);
});

test("a leftover pending review is deleted, and a doubled comment removed", async () => {
  const pull = world.repo().createPull({ "a.py": job(ERROR) });
  pull.reviews.push({ id: nextId(), user: BOT, body: "", state: "PENDING", visibleAt: 0 });
  await world.after(pull.announce("opened"));
  expect(world.takeRefusals()).toEqual([expect.stringContaining("one pending review")]);
  pull.reviewComments.push({ ...pull.findings[0], id: nextId() });
  await world.after(pull.announce("reopened"));
  expect(pull.findings).toHaveLength(1);
});
