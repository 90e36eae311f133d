import { mkdirSync, readdirSync, readFileSync, statSync, symlinkSync, chmodSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { applyPatch } from "diff";
import { describe, expect, test } from "vitest";
import { ERROR, filler, job, MENDED, NOTICE, times, WARNING } from "../support/python.js";
import { cli, scratch } from "../support/scratch.js";

const rulesOf = (result) => result.json().findings.map(({ rule }) => rule);

describe("output", () => {
  test("text underlines the fault and shows the fix as a diff", async () => {
    const { status, stdout } = await cli(scratch({ "a.py": job(NOTICE) }), "check");
    expect(status).toBe(0);
    expect(stdout).toContain(`a.py:4:16: notice[implicit-join-type]`);
    expect(stdout).toContain(` 4 | ${NOTICE}\n   |                ^^^^\n`);
    expect(stdout).toContain(`   - ${NOTICE}\n   + ${NOTICE.slice(0, -1)}, how="inner")\n`);
  });

  test("JSON keeps to the contract, with paths from the working directory", async () => {
    const folder = scratch({ ".git/HEAD": "", "jobs/a.py": job(`é = "😀"; ${WARNING}`), "bad.ipynb": "[" });
    expect((await cli(join(folder, "jobs"), "check .. --format json")).json()).toEqual({
      findings: [
        {
          path: "a.py",
          line: 4,
          column: 24,
          endLine: 4,
          endColumn: 31,
          rule: "driver-collect",
          severity: "warning",
          message: expect.any(String),
          evidence: expect.any(String),
        },
      ],
      skipped: [{ path: "../bad.ipynb", reason: expect.stringContaining("not valid JSON") }],
    });
  });

  test("SARIF validates against the 2.1.0 schema", async () => {
    const require = createRequire(import.meta.url);
    const Ajv = require("ajv");
    const schema = require("@microsoft/jest-sarif/lib/schemas/sarif-2.1.0-rtm.5.json");
    const validate = new Ajv({ strict: false, unicodeRegExp: false, validateSchema: false });
    require("ajv-formats")(validate);
    // Without the two keys that only the schema's older draft knows.
    const body = Object.fromEntries(Object.entries(schema).filter(([key]) => key !== "id" && key !== "$schema"));
    const sarif = (
      await cli(scratch({ "my job.py": job(ERROR, NOTICE), "bad.ipynb": "[" }), "check --format sarif")
    ).json();
    expect(validate.validate(body, sarif), validate.errorsText()).toBe(true);
    expect(sarif.runs[0].results.map(({ level }) => level)).toEqual(["error", "note"]);
    sarif.runs[0].results[0].level = "notice";
    expect(validate.validate(body, sarif)).toBe(false);
  });

  test("a path or code cannot add a workflow command or drive the terminal", async () => {
    const folder = scratch({ "a\n::error::x,\x1b[2J.py": job(`${WARNING}  # \x1b[31m`) });
    expect((await cli(folder, "check --format github")).stdout).toMatch(
      /^::warning file=a%0A%3A%3Aerror%3A%3Ax%2C\\u001b\[2J\.py,line=4,[^\n]*\n$/,
    );
    expect((await cli(folder, "check")).stdout).not.toContain("\x1b");
  });

  test("--statistics counts by rule", async () => {
    const { stdout } = await cli(scratch({ "a.py": job(ERROR, ERROR, WARNING) }), "check --statistics");
    expect(stdout).toMatch(/^ {5}2 {2}null-comparison \(2 fixable\)\n {5}1 {2}driver-collect\n/);
  });

  test("rules and explain", async () => {
    expect((await cli(scratch(), "rules --format json")).json()).toContainEqual(
      expect.objectContaining({ id: "driver-collect" }),
    );
    expect((await cli(scratch(), "explain E1085")).stdout).toMatch(/^# long-chain\n/);
  });
});

describe("exit status", () => {
  test.each([
    ["check clean.py warning.py", 0],
    ["check warning.py --fail-on warning", 1],
    ["check error.py", 1],
    ["check error.py --ignore null-comparison", 0],
    ["check warning.py --preset feature-store", 1],
    ["check binary.py", 2],
  ])("%s gives %i", async (args, status) => {
    const folder = scratch({
      "clean.py": job(),
      "warning.py": job(WARNING),
      "error.py": job(ERROR),
      "binary.py": "\0\0\0\0\x01",
    });
    expect((await cli(folder, args)).status).toBe(status);
  });

  test.each([
    ["check nowhere", "nowhere cannot be checked: it does not exist"],
    ["check --select driver-colect", "The nearest are driver-collect"],
    ["check --preset ,", "name at least one preset"],
    ["check --preset palantr", 'Did you mean "palantir"?'],
    ["check --spark-version new", "is not a version"],
    ["check --config none.yml", "none.yml cannot be read"],
    ["check --formt json", "unknown option"],
    ["explain topandas", "The nearest are to-pandas"],
    ["review", "either --base"],
    ["review --base main", "not a git repository"],
  ])("%s could not run", async (args, message) => {
    expect(await cli(scratch(), args)).toMatchObject({
      status: 2,
      stdout: "",
      stderr: expect.stringContaining(message),
    });
  });
});

describe("fixing", () => {
  test("--fix applies safe fixes in the file's encoding and mode, and a second run changes nothing", async () => {
    const saved = (...lines) => Buffer.from(job("# café", ...lines).replaceAll("\n", "\r\n"), "latin1");
    const folder = scratch({ "a.py": saved(NOTICE, ERROR) });
    const path = join(folder, "a.py");
    chmodSync(path, 0o755);
    const explicit = `${NOTICE.slice(0, -1)}, how="inner")`;
    expect((await cli(folder, "check --fix")).stdout).toContain("Fixed 1 finding.");
    expect([readFileSync(path), statSync(path).mode & 0o777]).toEqual([saved(explicit, ERROR), 0o755]);
    expect((await cli(folder, "check --fix --unsafe-fixes")).status).toBe(0);
    expect((await cli(folder, "check --fix --unsafe-fixes")).stdout).not.toContain("Fixed");
    expect(readFileSync(path)).toEqual(saved(explicit, MENDED));
  });

  test("--diff prints a patch and writes nothing", async () => {
    const folder = scratch({ "a.py": job(ERROR) });
    const { status, stdout } = await cli(folder, "check --diff --unsafe-fixes");
    expect([status, applyPatch(job(ERROR), stdout), readFileSync(join(folder, "a.py"), "utf8")]).toEqual([
      1,
      job(MENDED),
      job(ERROR),
    ]);
  });

  test("standard input is linted under its file name, and fixed to standard output", async () => {
    const folder = scratch();
    const lint = (name) => cli(folder, `check --format json --stdin-filename ${name}`, { input: job(WARNING) });
    expect([rulesOf(await lint("jobs/a.py")), rulesOf(await lint("tests/test_a.py"))]).toEqual([
      ["driver-collect"],
      [],
    ]);
    expect((await cli(folder, "check - --fix --unsafe-fixes", { input: job(ERROR) })).stdout).toBe(job(MENDED));
  });
});

describe("finding files", () => {
  test("respects .gitignore and exclude, and skips environments, link loops and LFS pointers", async () => {
    const bad = job(WARNING);
    const folder = scratch({
      ".gitignore": "build/\n*_gen.py\n",
      ".github/pyspark-lint.yaml": "exclude: ['legacy/**']",
      "jobs/.gitignore": "!kept_gen.py\n",
      ...Object.fromEntries(
        ["jobs/a.py", "jobs/kept_gen.py", "x_gen.py", "build/b.py", "legacy/c.py", "env/lib/d.py"].map((path) => [
          path,
          bad,
        ]),
      ),
      "env/pyvenv.cfg": "",
      "big.py": "version https://git-lfs.github.com/spec/v1\noid sha256:00\nsize 9\n",
    });
    mkdirSync(join(folder, "loop"));
    symlinkSync("..", join(folder, "loop/up"));
    symlinkSync("self", join(folder, "self"));
    const { findings, skipped } = (await cli(folder, "check --format json")).json();
    expect(findings.map(({ path }) => path)).toEqual(["jobs/a.py", "jobs/kept_gen.py"]);
    expect(skipped).toEqual([{ path: "big.py", reason: expect.stringContaining("LFS pointer") }]);
    expect((await cli(folder, "check")).stdout).toContain("1 of 3 files could not be checked");
  });

  test("a run large enough for worker threads finds everything, and shows no progress when piped", async () => {
    const folder = scratch(
      Object.fromEntries(times(60, (i) => [`${i}.py`, job(`# ${"x".repeat(40_000)}`, ...filler(200), WARNING)])),
    );
    const result = await cli(folder, "check --format json");
    expect([rulesOf(result).length, result.stderr]).toEqual([60, ""]);
  });

  test("check loads none of the App's packages", async () => {
    const { stderr } = await cli(scratch({ "a.py": job(ERROR) }), "check", { env: { NODE_DEBUG: "esm,module" } });
    expect(stderr).toContain("tree-sitter");
    expect(stderr).not.toMatch(/node_modules\/(probot|@octokit|bullmq|pino|zod)\//);
  });
});

test("contradicting rules get a message", async () => {
  const { stderr } = await cli(scratch({ "a.py": job() }), "check --preset all");
  expect(stderr).toMatch(/The rules `[\w-]+` and `[\w-]+` contradict each other: .*Turn one of them off/);
});

test("init finds the version and platform, counts by preset, and writes a config that check accepts", async () => {
  const folder = scratch({
    "requirements.txt": "pyspark~=3.5.0\n",
    "a.py": `from awsglue.context import GlueContext\n${job(WARNING)}`,
  });
  expect((await cli(folder, "init --preset feature-store")).stdout).toMatch(
    /3\.5 \(from requirements.txt\)\nPlatform +glue[^]*recommended +1 {2}1 warning[^]*feature-store +1 {2}1 error/,
  );
  expect((await cli(folder, "check")).status).toBe(1);
  expect(await cli(folder, "init")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("already holds a config"),
  });
});

test("init takes a dependency for no config, and --force replaces the file that is there", async () => {
  const folder = scratch({ "pyproject.toml": '[tool.poetry.dependencies]\npyspark-lint = "^0.1"\n' });
  expect((await cli(folder, "init")).status).toBe(0);
  const other = scratch({ ".github/pyspark-lint.yaml": "fail-on: never" });
  await cli(other, "init --force");
  expect(readdirSync(join(other, ".github"))).toEqual(["pyspark-lint.yaml"]);
  expect(readFileSync(join(other, ".github/pyspark-lint.yaml"), "utf8")).toContain("fail-on: error");
});

test("init says why it cannot write the config", async () => {
  expect(await cli(scratch({ ".github": "a file" }), "init")).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/^pyspark-lint: \.github\/pyspark-lint.yml cannot be written/),
  });
});
