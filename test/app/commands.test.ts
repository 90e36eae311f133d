import { expect, test } from "vitest";
import { ERROR, filler, job, MENDED, NOTICE, WARNING } from "../support/python.js";
import { useWorld } from "../support/world.js";

const world = useWorld();

async function ask(pull, command: string, options?) {
  await world.after(pull.say(`/pyspark-lint ${command}`, options));
  return pull.answers.at(-1).body;
}

test("explain answers for a rule, a Pylint code, a near miss, and the rules that fired", async () => {
  const pull = await world.reviewed({ "a.py": job(WARNING, NOTICE) });
  expect(await ask(pull, "explain `to-pandas`")).toContain("### to-pandas");
  expect(await ask(pull, "explain E1074")).toContain("### complex-condition");
  expect(await ask(pull, "explain driver-colect")).toContain("The nearest are `driver-collect`");
  expect(await ask(pull, "explain")).toMatch(/- `driver-collect`: .*\n- `implicit-join-type`: /);
});

test("explain in a thread shows the author's code and why the value is Spark's", async () => {
  const pull = await world.reviewed({ "a.py": job(ERROR, WARNING) });
  const [error, warning] = pull.findings;
  expect(await ask(pull, "explain", { thread: error })).toContain(
    `Before:\n\n\`\`\`python\n${ERROR}\n\`\`\`\n\nAfter:\n\n\`\`\`python\n${MENDED}\n`,
  );
  expect(await ask(pull, "explain", { thread: warning })).toContain("`orders` comes from `spark.table` on line 3");
  expect(pull.answers.map((answer) => answer.in_reply_to_id)).toEqual([error.id, warning.id]);
});

test("help, config and an unknown command", async () => {
  const pull = await world.reviewed(
    { "a.py": job() },
    { ".github/pyspark-lint.yml": "presets: [rocks]\nrules: { python-udf: off }" },
  );
  expect(await ask(pull, "help")).toMatch(/explain[^]*ignore[^]*recheck[^]*config/);
  expect(await ask(pull, "config")).toMatch(/Presets: `rocks`[^]*Rules: `python-udf: off`/);
  expect(await ask(pull, "rechek")).toContain("Did you mean `recheck`?");
  expect(await ask(pull, "constructor")).toContain("There is no command");
});

test("recheck is for the author and for writers", async () => {
  const pull = await world.reviewed({ "a.py": job(ERROR) });
  expect(await ask(pull, "recheck", { login: "visitor" })).toContain("Only the author");
  expect(await ask(pull, "recheck", { login: "maintainer" })).toContain("again. 1 error.");
  expect(pull.repo.checkRuns).toHaveLength(2);
});

test("ignore needs a thread, write access and a reason, and then lasts across pushes and into the merge queue", async () => {
  const pull = await world.reviewed({ "a.py": job(ERROR) });
  const [thread, { repo }] = [pull.findings[0], pull];
  expect(await ask(pull, "ignore why", { login: "maintainer" })).toContain("in the thread");
  expect(await ask(pull, "ignore why", { thread })).toContain("write access");
  expect(await ask(pull, "ignore", { login: "maintainer", thread })).toContain("Say why");
  expect(pull.check.conclusion).toBe("failure");

  await ask(pull, "ignore meant <b>so</b>", { login: "maintainer", thread });
  expect(pull.check).toMatchObject({
    conclusion: "success",
    output: { summary: expect.stringContaining("by `maintainer`: meant \\<b\\>so\\</b\\>") },
  });
  await world.after(pull.push({ "a.py": job(...filler(4), ERROR) }));
  expect([pull.check.conclusion, pull.findings.length]).toEqual(["success", 1]);

  const head_sha = repo.store.commit(pull.baseSha, { "a.py": job(...filler(4), ERROR) });
  const merge_group = {
    head_sha,
    base_sha: pull.baseSha,
    head_ref: `refs/heads/gh-readonly-queue/main/pr-1-${pull.baseSha}`,
  };
  await world.after(repo.send("merge_group", { action: "checks_requested", merge_group }));
  expect(repo.checkOn(head_sha).conclusion).toBe("success");

  await world.after(pull.push({ "a.py": job(...filler(4), ERROR, ERROR) }));
  expect(pull.check.conclusion).toBe("failure");
});

test("commands are limited per pull request, with one notice, and writers keep a turn", async () => {
  const pull = await world.reviewed({ "a.py": job() });
  for (let i = 0; i < 13; i++) await pull.say("/pyspark-lint help", { login: "visitor" });
  await world.app.idle();
  expect(pull.answers.map(({ body }) => body.includes("too many commands"))).toEqual([...Array(10).fill(false), true]);
  expect(await ask(pull, "config", { login: "maintainer" })).toContain("The config in force");
});
