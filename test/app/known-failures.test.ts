// Twenty ways in which other review and check bots have been reported to fail, each through the real server.
import { expect, test } from "vitest";
import { ERROR, errors, filler, job, MENDED, times, WARNING } from "../support/python.js";
import { annotated, useWorld } from "../support/world.js";
import { until } from "../stand-in/processes.js";

const world = useWorld({ RETRY_PAUSE_SECONDS: "0.1" });

test("1: a review that is created behind a 502, and shows late, is not sent again", async () => {
  world.failNext("pulls/create-review", { status: 502, applied: true, hiddenMs: 500 });
  const pull = await world.reviewed({ "a.py": job(...errors(30)) });
  expect(world.requestsFor("pulls/create-review")).toHaveLength(1);
  expect(pull.findings).toHaveLength(25);
  expect(pull.check.conclusion).toBe("failure");
});

test("2: a reply that is created behind a 500 is posted once, and one that was not is sent again", async () => {
  const pull = await world.reviewed({ "a.py": job() });
  world.failNext("issues/create-comment", { status: 500, applied: true });
  await world.after(pull.say("/pyspark-lint help"));
  expect(pull.answers).toHaveLength(1);
  world.failNext("issues/create-comment", { status: 500 });
  await world.after(pull.say("/pyspark-lint help"));
  expect(pull.answers).toHaveLength(2);
  expect(world.requestsFor("issues/create-comment")).toHaveLength(3);
});

test("3: nothing is anchored outside the diff, and a refused anchor moves the findings to the body", async () => {
  world.failNext("pulls/create-review", { status: 422, message: "Line could not be resolved" });
  const pull = await world.reviewed(
    { "a.py": job(ERROR, ...filler(20), WARNING) },
    { "a.py": job(ERROR, ...filler(20)) },
  );
  expect(world.requestsFor("pulls/create-review")[0].body.comments.map(({ line }) => line)).toEqual([25]);
  expect(pull.findings).toEqual([]);
  expect(pull.botReviews.map(({ body }) => body)).toEqual([
    expect.stringContaining("`a.py:25` warning `driver-collect`"),
  ]);
  await world.after(pull.announce("reopened"));
  expect(pull.botReviews).toHaveLength(1);
});

test("4: a fix that does not fit one hunk gets a one-line comment and no suggestion", async () => {
  const chain = (first: string) =>
    job(`wide = orders.${first} \\`, ...times(12, (i) => `    .drop("c${i}") \\`), "    .distinct()");
  const config = { ".github/pyspark-lint.yml": "rules: { backslash-continuation: warning }" };
  const pull = await world.reviewed({ "a.py": chain('drop("b")') }, { ...config, "a.py": chain('drop("a")') });
  expect(pull.findings).toMatchObject([{ line: 4, body: expect.stringContaining("```diff") }]);
  expect(pull.findings[0].start_line).toBeUndefined();
});

test("5: over 300 files are paged through", async () => {
  const others = Object.fromEntries(times(320, (i) => [`docs/${i}.txt`, `${i}\n`]));
  const pull = await world.reviewed({ ...others, "z.py": job(ERROR) });
  expect(world.requestsFor("pulls/list-files")).toHaveLength(4);
  expect(annotated(pull.check)).toEqual(["z.py:4 null-comparison"]);
});

test("6: many findings do not overflow the review, which says how many it leaves out", async () => {
  const pull = await world.reviewed({ "a.py": job(...errors(400)) });
  expect(pull.botReviews[0].body).toContain("375 more findings");
  expect(pull.check.output.annotations).toHaveLength(400);
});

test("7: the summary is capped in bytes, and the run still completes", async () => {
  const pointer = "version https://git-lfs.github.com/spec/v1\n";
  const pull = await world.reviewed(Object.fromEntries(times(300, (i) => [`${"数".repeat(80)}/${i}.py`, pointer + i])));
  expect(pull.check).toMatchObject({
    conclusion: "neutral",
    output: { title: "300 files not checked", summary: expect.stringMatching(/…and \d+ more/) },
  });
});

test("8: files with no patch are linted from their blobs, and get annotations only", async () => {
  const repo = world.repo({ "old.py": job(WARNING, ...filler(30)) });
  repo.patchLimit = 10;
  const pull = await world.after(
    repo.open({
      "new.py": job(...filler(30, "new"), ERROR),
      "old.py": job(WARNING, ...filler(30), ...filler(20, "more"), ERROR),
    }),
  );
  expect(annotated(pull.check)).toEqual(["new.py:34 null-comparison", "old.py:55 null-comparison"]);
  expect(pull.botReviews).toEqual([]);
});

test("9: a pure rename has no changed lines", async () => {
  const pull = await world.reviewed({ "a.py": null, "b.py": job(ERROR) }, { "a.py": job(ERROR) });
  expect(pull.files).toMatchObject([{ status: "renamed", patch: undefined }]);
  expect(pull.check.conclusion).toBe("success");
});

test("10: a blob that GraphQL cuts short is read through the blob API", async () => {
  const long = `notes = """${"x".repeat(600_000)}"""`;
  const pull = await world.reviewed({ "a.py": job(long, ...filler(5), ERROR) }, { "a.py": job(long, ...filler(5)) });
  expect(world.requestsFor("git/get-blob")).toHaveLength(1);
  expect(annotated(pull.check)).toEqual(["a.py:10 null-comparison"]);
});

test("11: a fork, even a deleted one, is read by commit from the base repository", async () => {
  const pull = await world.reviewed({ "a.py": job(ERROR) }, {}, { fork: true });
  expect(pull.json().head.repo).toBeNull();
  expect(world.requestsFor("Blobs")[0].body.variables).toMatchObject({ repo: "pipelines", e0: `${pull.head}:a.py` });
  expect(pull.findings).toHaveLength(1);
});

test("12: suggested code that holds a fence gets a longer one", async () => {
  const pull = await world.reviewed({ "a.py": job(`${ERROR}  # \`\`\`\``) });
  expect(pull.findings[0].body).toContain(`\n\`\`\`\`\`suggestion\n${MENDED}  # \`\`\`\`\n\`\`\`\`\``);
});

test("13: after a force-push during the run, nothing is posted for the old head", async () => {
  const repo = world.repo();
  const pull = repo.createPull({ "a.py": job(ERROR) });
  const old = pull.head;
  world.failNext("Blobs", async () => void (await pull.push({ "a.py": job("", WARNING) }, pull.baseSha)));
  await world.after(pull.announce("opened"));
  expect(pull.botReviews.map(({ commit_id }) => commit_id)).toEqual([pull.head]);
  expect(pull.findings.map(({ line }) => line)).toEqual([5]);
  expect(repo.checkOn(old)).toBeUndefined();
});

test("14: a push that shifts and re-indents a line does not repeat its comment", async () => {
  const pull = await world.reviewed({ "a.py": job(ERROR, WARNING) });
  await world.after(pull.push({ "a.py": job(...filler(9), ERROR, "if step_1:", `    ${WARNING}`) }));
  expect(pull.botReviews).toHaveLength(1);
  expect(pull.check.output.summary).toContain("| `null-comparison` | 0 | 1 | 0 |");
  expect(pull.check.output.summary).toContain("| `driver-collect` | 0 | 1 | 0 |");
});

test("15: the review only comments, and the check alone gates", async () => {
  const pull = await world.reviewed({ "a.py": job(ERROR) });
  expect([pull.botReviews[0].event, pull.check.conclusion]).toEqual(["COMMENT", "failure"]);
  await world.after(pull.push({ "a.py": job(MENDED) }));
  expect(pull.check.conclusion).toBe("success");
});

test("16: being forbidden to resolve threads is logged once and stops nothing", async () => {
  world.github.claimsCanResolve = true;
  const pull = await world.reviewed({ "a.py": job(...errors(3)) });
  await world.after(pull.push({ "a.py": job(...errors(1)) }));
  await world.after(pull.push({ "a.py": job() }));
  world.github.claimsCanResolve = false;
  expect(pull.check.conclusion).toBe("success");
  expect(pull.findings.every(({ body }) => body.includes("**Fixed**"))).toBe(true);
  expect(world.takeRefusals()).toEqual(times(2, () => expect.stringContaining("FORBIDDEN")));
  expect(
    world.app.logs.filter(
      ({ msg, repository }) => /may not resolve/.test(msg) && repository.startsWith(`${pull.repo.owner}/`),
    ),
  ).toHaveLength(1);
});

test("17: bots, quotations and code trigger nothing", async () => {
  const pull = await world.reviewed({ "a.py": job() });
  await pull.addIssueComment({ login: "other[bot]", type: "Bot" }, "/pyspark-lint help").sent;
  for (const body of [
    "> /pyspark-lint help",
    "```\n/pyspark-lint help\n```",
    "    /pyspark-lint help",
    "try /pyspark-lint help",
  ])
    await pull.say(body);
  await world.after(pull.say("Thanks.\r\n/pyspark-lint help"));
  expect(pull.answers).toHaveLength(1);
});

test("18: a missed webhook is made good by a command, and by the next catch-up", async () => {
  const repo = world.repo();
  const [asked, missed] = [repo.createPull({ "a.py": job(ERROR) }), repo.createPull({ "b.py": job() })];
  await world.after(asked.say("/pyspark-lint recheck"));
  expect([asked.check.conclusion, missed.check]).toEqual(["failure", undefined]);
  await world.app.stop("SIGTERM");
  await world.startApp();
  expect(await until(() => missed.check?.conclusion)).toBe("success");
  await world.app.caughtUp();
  await world.app.idle();
  expect(asked.answers).toHaveLength(1);
});

test("19: a merge group gets the same check and no review", async () => {
  const repo = world.repo();
  const pull = repo.createPull({ "a.py": job(ERROR) });
  const group = {
    head_sha: repo.store.commit(pull.baseSha, { "a.py": job(ERROR) }),
    base_sha: pull.baseSha,
    head_ref: `refs/heads/gh-readonly-queue/main/pr-1-${pull.baseSha}`,
  };
  await world.after(repo.send("merge_group", { action: "checks_requested", merge_group: group }));
  expect(repo.checkOn(group.head_sha)).toMatchObject({ name: "pyspark-lint", conclusion: "failure" });
  await world.after(repo.rerun(repo.checkOn(group.head_sha)));
  expect(repo.checkRuns.map(({ conclusion }) => conclusion)).toEqual(["failure", "failure"]);
  expect(pull.botReviews).toEqual([]);
});

test("20: both re-run buttons work on a fork, whose events name no pull request", async () => {
  const pull = await world.reviewed({ "a.py": job(ERROR) }, {}, { fork: true });
  const { repo } = pull;
  const rerunSuite = (head_sha) =>
    repo.send("check_suite", { action: "rerequested", check_suite: { head_sha, pull_requests: [] } });
  await world.after(repo.rerun(pull.check));
  await world.after(rerunSuite(pull.head));
  expect(repo.checkRuns.map(({ conclusion }) => conclusion)).toEqual(["failure", "failure", "failure"]);
  expect(pull.botReviews).toHaveLength(1);
  const unchecked = repo.createPull({ "b.py": job() }, { fork: true });
  await world.after(rerunSuite(unchecked.head));
  expect(unchecked.check.conclusion).toBe("success");
});
