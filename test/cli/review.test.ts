// The local preview, the token mode and the Action, against what the App would do.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { GitStore } from "../stand-in/git-store.js";
import { StandIn } from "../stand-in/github.js";
import { BOT, nextId } from "../stand-in/model.js";
import { ERROR, filler, job, MENDED, NOTICE, WARNING } from "../support/python.js";
import { cli, scratch, writeFiles } from "../support/scratch.js";

const github = await StandIn.start();
afterAll(() => github.stop());
const places = (result) => result.json().findings.map(({ path, line, rule }) => `${path}:${line} ${rule}`);
const EXPECTED = ["b.py:25 null-comparison", "new.py:2 driver-collect"];

function sample() {
  const repo = github.addRepo(`team${github.repos.length}`, "pipelines", GitStore.create(scratch()));
  repo.commit({ "a.py": job(WARNING, ...filler(20)), "tables.py": job() });
  const pull = repo.createPull({
    "a.py": null,
    "b.py": job(WARNING, ...filler(20), ERROR),
    "new.py": "from tables import orders\nrows = orders.collect()\n",
  });
  const env = (permissions?) => ({
    GITHUB_API_URL: github.url,
    GITHUB_TOKEN: github.issueToken(repo.installation, permissions),
  });
  return { repo, pull, folder: repo.store.git.folder, name: `${repo.owner}/pipelines`, env };
}

test("review --base and review --pr give the same findings, and post nothing", async () => {
  const { pull, folder, name, env } = sample();
  const local = await cli(folder, `review --base ${pull.baseSha} --head ${pull.head} --format json`);
  const remote = await cli(scratch(), `review --pr ${name}#1 --format json`, { env: env() });
  expect([local.status, places(local), remote.stdout, pull.check]).toEqual([1, EXPECTED, local.stdout, undefined]);
  expect((await cli(folder, `review --base ${pull.baseSha} --head ${pull.head}`)).stdout).toMatch(
    /b\.py:25\n[^]*```suggestion[^]*Check pyspark-lint: failure/,
  );
});

test("the head defaults to the working tree, and --fix touches only the change", async () => {
  const { repo, pull, folder } = sample();
  repo.store.git.run(["checkout", "-q", pull.baseSha]);
  writeFiles(folder, { "tables.py": job(NOTICE, ERROR) });
  repo.store.git.run([
    "-c",
    "user.name=Sample",
    "-c",
    "user.email=sample@example.com",
    "commit",
    "-qam",
    "Old findings",
  ]);
  writeFiles(folder, { "tables.py": job(NOTICE, ERROR, ERROR), "untracked.py": job(WARNING) });
  expect(places(await cli(folder, "review --base HEAD --format json"))).toEqual([
    "tables.py:6 null-comparison",
    "untracked.py:4 driver-collect",
  ]);
  expect((await cli(folder, "review --base HEAD --fix --unsafe-fixes")).status).toBe(0);
  expect(readFileSync(join(folder, "tables.py"), "utf8")).toBe(job(NOTICE, ERROR, MENDED));
});

test("the summary does not credit the base branch with what a flag has set", async () => {
  const { repo, folder } = sample();
  const base = repo.commit({ "requirements.txt": "pyspark==3.5.1" });
  const config = join(scratch({ "own.yml": "fail-on: never" }), "own.yml");
  const { stdout } = await cli(folder, `review --base ${base} --head ${base} --spark-version 4.0 --config ${config}`);
  expect(stdout).toMatch(/Source: `.*own.yml` from `--config`\n[^]*Spark: 4.0, platform/);
});

test("--post posts once, however often it runs", async () => {
  const { pull, name, env } = sample();
  for (let i = 0; i < 2; i++) await cli(scratch(), `review --pr ${name}#1 --post`, { env: env() });
  expect([pull.findings.length, pull.repo.checkRuns.length, github.refusals]).toEqual([2, 1, []]);
  expect(pull.botReviews[0].body).not.toContain("/pyspark-lint explain");
});

test("a missing token, a bad token and an unknown pull request are named", async () => {
  const { name, env } = sample();
  const fails = async (pr, variables) => (await cli(scratch(), `review --pr ${pr}`, { env: variables })).stderr;
  expect(await fails(`${name}#1`, { GITHUB_API_URL: github.url })).toContain("Set GITHUB_TOKEN");
  expect(await fails(`${name}#1`, { ...env(), GITHUB_TOKEN: "wrong" })).toContain("GITHUB_TOKEN is not valid");
  expect(await fails(`${name}#9`, env())).toContain("Check the name and number");
});

test("the Action posts the review and check, or only annotations when its token is read-only", async () => {
  const { pull, name, env } = sample();
  const folder = scratch({ "event.json": JSON.stringify({ pull_request: pull.json() }) });
  const runner = { GITHUB_EVENT_PATH: "event.json", GITHUB_REPOSITORY: name, GITHUB_STEP_SUMMARY: "summary.md" };
  const readOnly = await cli(folder, "action", {
    env: { ...runner, ...env({ contents: "read", pull_requests: "read", checks: "read" }) },
  });
  expect([readOnly.status, readOnly.stdout, pull.check]).toEqual([
    1,
    expect.stringContaining("::error file=b.py,line=25,"),
    undefined,
  ]);
  expect(readFileSync(join(folder, "summary.md"), "utf8")).toContain("## pyspark-lint: 1 error, 1 warning");
  const writing = await cli(folder, "action", { env: { ...runner, ...env() } });
  expect([writing.stdout.includes("::error"), pull.check.conclusion, pull.findings.length]).toEqual([
    false,
    "failure",
    2,
  ]);
});

test("--post leaves the token owner's own unfinished review alone, and says that nothing was posted", async () => {
  const { pull, name, env } = sample();
  const draft = { id: nextId(), user: BOT, body: "Notes so far", state: "PENDING", visibleAt: 0 };
  pull.reviews.push(draft);
  const { stderr } = await cli(scratch(), `review --pr ${name}#1 --post`, { env: env() });
  expect([pull.reviews, stderr]).toEqual([[draft], expect.stringContaining("review could not be posted")]);
});

test("--post posts the review with a token that cannot read checks", async () => {
  const { pull, name, env } = sample();
  const { stderr } = await cli(scratch(), `review --pr ${name}#1 --post`, {
    env: env({ contents: "read", pull_requests: "write" }),
  });
  expect([pull.findings.length, stderr]).toEqual([2, expect.stringContaining("check could not be posted")]);
});

test("the Action does not pass a commit on the verdict of another", async () => {
  const { repo, name, env } = sample();
  const pull = repo.createPull({ "c.py": job() });
  const head = { sha: repo.store.commit(pull.head, { "c.py": job(ERROR) }) };
  const folder = scratch({ "event.json": JSON.stringify({ pull_request: { number: pull.number, head } }) });
  const { status, stderr } = await cli(folder, "action", {
    env: { GITHUB_EVENT_PATH: "event.json", GITHUB_REPOSITORY: name, ...env() },
  });
  expect([status, stderr, repo.checkRuns]).toEqual([2, expect.stringContaining("is not the head"), []]);
});

test("the Action fails a merge group's check when its review cannot finish", async () => {
  const { repo, pull, name, env } = sample();
  const merge_group = { head_sha: pull.head, base_sha: pull.baseSha, head_ref: "refs/heads/queue" };
  github.intercept = ({ operation }) => (operation === "git/get-tree" ? { status: 409 } : undefined);
  const { status } = await cli(scratch({ "event.json": JSON.stringify({ merge_group }) }), "action", {
    env: { GITHUB_EVENT_PATH: "event.json", GITHUB_REPOSITORY: name, ...env() },
  });
  github.intercept = () => undefined;
  expect([status, repo.checkOn(pull.head)?.conclusion]).toEqual([2, "failure"]);
});
