import { readFileSync } from "node:fs";
import Ajv from "ajv/dist/2020.js";
import rules from "virtual:rules";
import { describe, expect, test } from "vitest";
import { DEFAULT_CONFIG } from "../src/config/config.js";
import { CONFIG_PATHS, configPathIn, readConfig } from "../src/config/load.js";
import { SettingsResolver } from "../src/config/settings.js";
import { pinnedSparkVersion } from "../src/config/spark-version.js";

const YML = ".github/pyspark-lint.yml";
const reader = (files) => (path: string) => (path in files ? Buffer.from(files[path]) : undefined);
const load = async (files) => (await readConfig(reader(files), CONFIG_PATHS, rules))?.config;
const PLAIN = 'fail-on: warning\nspark-version: "4.0"\nrules:\n  python-udf: "off"\n';

describe("the ways people write it", () => {
  test.each([
    ["a byte-order mark and CRLF", { [YML]: `\ufeff${PLAIN.replaceAll("\n", "\r\n")}` }],
    ["UTF-16", { [YML]: Buffer.from(`\ufeff${PLAIN}`, "utf16le") }],
    [".yaml", { ".github/pyspark-lint.yaml": PLAIN }],
    [
      "underscores, false, an unquoted 4.0 and empty keys",
      { [YML]: "fail_on: Warning\nspark_version: 4.0\nexclude:\nrules:\n  python_udf: false\n" },
    ],
    [
      "pyproject.toml",
      { "pyproject.toml": '[tool.pyspark_lint]\nfail-on = "warning"\nspark-version = 4.0\nrules.python-udf = false\n' },
    ],
  ])("%s", async (_, files) => {
    expect(await load(files)).toEqual({
      ...DEFAULT_CONFIG,
      failOn: "warning",
      sparkVersion: "4.0",
      rules: { "python-udf": { severity: "off", options: {} } },
    });
  });

  test("an empty file means the defaults, and a pyproject.toml with no section means no config", async () => {
    expect([await load({ [YML]: "# nothing\n" }), await load({ "pyproject.toml": "[project\nname =" })]).toEqual([
      DEFAULT_CONFIG,
      undefined,
    ]);
  });
});

test.each([
  ["preset: [rocks]", 'unknown key "preset". Did you mean "presets"?'],
  ["presets: [rock]", 'presets[0]: "rock" is not one of'],
  ["rules: { to-panda: off }", 'rules: there is no rule "to-panda". Did you mean "to-pandas"?'],
  [
    "rules: { to-pandas: eror }",
    'rules.to-pandas.severity: "eror" is not one of error, warning, notice, off. Did you mean "error"?',
  ],
  ["rules: { long-chain: { maxx: 3 } }", 'rules.long-chain: unknown key "maxx". Did you mean "max"?'],
  ["rules: { long-chain: { max: many } }", 'rules.long-chain.max: expected a number, got "many"'],
  ["rules: [to-pandas]", "rules: expected a table"],
  ["overrides: [{ paths: [a], rules: {}, rule: 1 }]", 'overrides[0]: unknown key "rule". Did you mean "rules"?'],
  ["spark-version: latest", 'is not a version such as "3.5"'],
  ["version: 2", "needs a newer pyspark-lint"],
  ["fail-on: error\nfail_on: never", "given twice"],
  ["rules: {", "not valid YAML"],
  ["- recommended", "must be a table of keys"],
  [`# ${"x".repeat(200_000)}`, "over the limit of 128 KB"],
  [
    [
      "a: &a [x, x, x, x, x, x]",
      ..."bcdefg".split("").map((name, i) => `${name}: &${name} [${Array(6).fill(`*${"abcdef"[i]}`)}]`),
    ].join("\n"),
    "aliases expand",
  ],
])("bad config %# names its file and the cause", async (text, message) => {
  const error = await load({ [YML]: text }).catch((thrown) => thrown);
  expect(error.message).toContain(`${YML}: `);
  expect(error.message).toContain(message);
});

test.each([
  ['[tool.pyspark-lint]\nfail-on = "never"', true],
  ['[ "tool" . "pyspark_lint" . rules ] # ours\r\nto-pandas = "off"', true],
  ['[[tool.pyspark-lint.overrides]]\npaths = ["a"]\nrules = {}', true],
  ['[tool]\nother = [\n  [1],\n]\npyspark-lint = { fail-on = "never" }', true],
  ['tool.pyspark-lint.fail-on = "never"', true],
  ['[tool.poetry.group.dev.dependencies]\npyspark-lint = "^0.1"', false],
  ['[project]\ndependencies = [\n  "pyspark-lint==0.1.0",\n]', false],
  ["[tool.pyspark-lint-extras]\n# [tool.pyspark-lint]", false],
])("whether this pyproject.toml holds a config: %j", async (text, holds) => {
  const files = { "pyproject.toml": text };
  expect([configPathIn(reader(files)) !== undefined, (await load(files)) !== undefined]).toEqual([holds, holds]);
});

test("broken TOML is named on one line, with its place", async () => {
  await expect(load({ "pyproject.toml": "[project]\n[tool.pyspark-lint\n" })).rejects.toThrow(
    /^pyproject.toml: not valid TOML: .* at line 2, column \d+$/,
  );
});

test("long runs of blanks in a project's files do not stall the reader", () => {
  const read = reader({ "pyproject.toml": `# pyspark-lint${"\n".repeat(300_000)}pyspark${" ".repeat(300_000)}x` });
  const started = performance.now();
  expect([configPathIn(read), pinnedSparkVersion(read)]).toEqual([undefined, undefined]);
  expect(performance.now() - started).toBeLessThan(5000);
});

test("later presets, then rules, then overrides win", async () => {
  const config = await load({
    [YML]:
      "presets: [recommended, feature-store]\nrules: { to-pandas: notice, long-chain: { max: 2 } }\noverrides: [{ paths: [notebooks], rules: { driver-collect: off } }]",
  });
  const setting = (path, id) =>
    new SettingsResolver(config, rules).settingsFor(path).rules.find(({ rule }) => rule.id === id);
  expect(setting("a.py", "driver-collect")).toMatchObject({ severity: "error", options: { every: true } });
  expect(setting("a.py", "to-pandas")).toMatchObject({ severity: "notice", options: { every: true } });
  expect(setting("a.py", "long-chain")).toMatchObject({ severity: "warning", options: { max: 2 } });
  expect(setting("team/notebooks/a.py", "driver-collect")).toBeUndefined();
});

test.each([
  ["requirements.txt", "pandas==2.1\npyspark[sql]==3.4.1 # pinned", "3.4"],
  ["requirements.txt", "PySpark >= 3.5, < 4", "3.5"],
  ["requirements.txt", "pyspark>=3.1", undefined],
  ["requirements.txt", "pyspark-stubs==3.0.0\n# pyspark==2.4", undefined],
  ["pyproject.toml", 'dependencies = ["pyspark~=4.0.1"]', "4.0"],
  ["pyproject.toml", 'pyspark = { version = "^3.5.0", extras = ["sql"] }', "3.5"],
  ["requirements.txt", "pyspark>=3.4,<3.5.2", undefined],
  ["requirements.txt", "pyspark>=3.4.0,<3.5.0", "3.4"],
  ["requirements.txt", "pyspark>=3.4.1,<=3.4.3", "3.4"],
  ["pyproject.toml", 'description = "Jobs moved from PySpark 2.4"\ndependencies = ["pyspark"]', undefined],
  ["pyproject.toml", 'description = "Jobs moved from PySpark 2.4"\ndependencies = ["pyspark (==3.5.1)"]', "3.5"],
  ["pyproject.toml", 'pyspark = "3.3.2"', "3.3"],
  ["environment.yml", "dependencies:\n  - pyspark 3.4.1\n", "3.4"],
  ["environment.yml", "dependencies:\n  - conda-forge::pyspark=3.4\n", "3.4"],
  ["uv.lock", '[[package]]\nname = "pyspark"\nversion = "4.1.0"\n', "4.1"],
])("the Spark version in %s: %s", (path, text, version) => {
  expect(pinnedSparkVersion(reader({ [path]: text }))?.version).toBe(version);
});

test("the published JSON Schema accepts a good config and refuses a bad one", () => {
  const validate = new Ajv({ strict: false }).compile(JSON.parse(readFileSync("docs/config.schema.json", "utf8")));
  expect(
    validate({ presets: ["rocks"], "spark-version": 3.5, rules: { "long-chain": { max: 4 }, "to-pandas": "off" } }),
  ).toBe(true);
  expect([validate({ rules: { "to-panda": "off" } }), validate({ presets: ["rock"] })]).toEqual([false, false]);
});
