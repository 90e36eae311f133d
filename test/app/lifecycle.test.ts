// A pull request from opening to closing.
import { describe, expect, test } from "vitest";
import { BOT, nextId, person } from "../stand-in/model.js";
import { ERROR, errors, filler, job, MENDED, WARNING } from "../support/python.js";
import { annotated, useWorld } from "../support/world.js";

const world = useWorld();
const CONFIG = ".github/pyspark-lint.yml";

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

describe("what is not a fix", () => {
  const headings = (pull) => pull.findings.map(({ body }) => /\*\*(\w+)\*\*/.exec(body)[1]);
  const ignore = (pull, thread) => world.after(pull.say("/pyspark-lint ignore meant", { login: "maintainer", thread }));

  test("renaming a file that the change added keeps its comments, and what was ignored", async () => {
    const pull = await world.reviewed({ "a.py": job(ERROR, WARNING) });
    await ignore(pull, pull.findings[0]);
    await world.after(pull.push({ "a.py": null, "b.py": job(ERROR, WARNING) }));
    expect([headings(pull), pull.check.conclusion]).toEqual([["Ignored", "Warning"], "success"]);
    await world.after(pull.push({ "b.py": job(ERROR, "x = = 1") }));
    expect(headings(pull)).not.toContain("Fixed");
  });

  test("editing a line that keeps its fault replaces the comment", async () => {
    const pull = await world.reviewed({ "a.py": job(ERROR) });
    await world.after(pull.push({ "a.py": job(ERROR.replace("unpaid", "owing")) }));
    expect(headings(pull)).toEqual(["Withdrawn", "Error"]);
    expect(pull.check.output.summary).toContain("| `null-comparison` | 1 | 0 | 0 |");
  });

  test("editing another line of the call keeps the comment, which can still be ignored", async () => {
    const code = (name: string) => job("paid = orders.distinct()", "rows = (", `    ${name}`, "    .collect()", ")");
    const repo = world.repo({ [CONFIG]: "rules: { driver-collect: error }" });
    const pull = await world.after(repo.open({ "a.py": code("orders") }));
    await world.after(pull.push({ "a.py": code("paid") }));
    expect(headings(pull)).toEqual(["Error"]);
    await ignore(pull, pull.findings[0]);
    expect(pull.check.conclusion).toBe("success");
  });

  test.each([
    ["an exclusion", "exclude: [a.py]", ERROR],
    ["a rule turned off", "overrides: [{ paths: [a.py], rules: { null-comparison: off } }]", ERROR],
    ["a suppression", "fail-on: error", `${ERROR}  # pyspark-lint: ignore[null-comparison] meant`],
  ])("%s withdraws the comment", async (_, config, line) => {
    const pull = await world.reviewed({ "a.py": job(ERROR) });
    pull.repo.commit({ [CONFIG]: config });
    await world.after(pull.push({ "a.py": job(line, "done = True") }));
    expect([headings(pull), pull.check.conclusion]).toEqual([["Withdrawn"], "success"]);
    expect(pull.check.output.summary).not.toContain("| Fixed |");
  });

  test("deleting an ignored finding does not excuse its twin", async () => {
    const pull = await world.reviewed({ "a.py": job(ERROR, ...filler(3), ERROR) });
    await ignore(pull, pull.findings[0]);
    await world.after(pull.push({ "a.py": job(...filler(3), "if step_1:", `    ${ERROR}`) }));
    expect([headings(pull), pull.check.conclusion]).toEqual([["Ignored", "Error"], "failure"]);
  });
});

test("a refusal to fold a comment does not fail the check", async () => {
  const pull = await world.reviewed({ "a.py": job(ERROR) });
  const body = { errors: [{ type: "UNPROCESSABLE", message: "Could not minimize comment." }] };
  world.failNext("minimizeComment", { status: 200, body }, Infinity);
  await world.after(pull.push({ "a.py": job(MENDED) }));
  expect([pull.check.conclusion, pull.findings[0].body]).toEqual(["success", expect.stringContaining("**Fixed**")]);
});

test("findings whose anchors GitHub keeps refusing are listed once", async () => {
  world.failNext("pulls/create-review", ({ body }) => (body.comments[0] ? { status: 422 } : undefined), Infinity);
  const pull = await world.reviewed({ "a.py": job(ERROR) });
  await world.after(pull.push({ "README.md": "New\n" }));
  expect(pull.botReviews).toHaveLength(1);
});

test("a pass is not shown even for a moment over another pull request's failure", async () => {
  const repo = world.repo();
  const head = repo.store.commit(repo.commit({ "a.py": job(ERROR) }, "feature"), { "b.py": job() });
  await world.after(repo.open(head));
  await world.after(repo.open(head, { base: "feature" }));
  expect(world.github.requests.flatMap(({ body }) => body?.conclusion ?? [])).toEqual(["failure", "failure"]);
});
