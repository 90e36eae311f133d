import { describe, expect, test } from "vitest";
import { replace } from "../src/engine/edits.js";
import { defineRule } from "../src/engine/rule.js";
import { lint as lintText } from "../src/index.js";
import { lint, prepare } from "./support/lint.js";
import { ERROR, job, WARNING } from "./support/python.js";

const IGNORE = "# pyspark-lint: ignore[driver-collect] small";
const linesOf = (code: string, select = ["driver-collect"]) => lint(code, { select }).findings.map(({ line }) => line);

describe("suppressions", () => {
  test.each([
    ["on the line", [`${WARNING}  ${IGNORE}`, WARNING], [5]],
    ["above it, past other comments", [IGNORE, "# More.", WARNING, WARNING], [7]],
    ["above a chain", [IGNORE, "rows = orders \\", "    .distinct() \\", "    .collect()"], []],
    [
      "inside a chain, for that step only",
      ["rows = [", `    orders.collect(),  ${IGNORE}`, "    orders.collect(),", "]"],
      [6],
    ],
    ["not for a block's body", [IGNORE, "if orders:", `    ${WARNING}`], [6]],
    ["for another rule", [`${WARNING}  # pyspark-lint: ignore[to-pandas]`], [4]],
    [
      "among several, after another comment",
      [`${WARNING}  # noqa  # pyspark-lint: ignore[to-pandas, driver-collect]`],
      [],
    ],
    ["for the file", [WARNING, "# pyspark-lint: ignore-file[driver-collect]", WARNING], []],
    ["not from inside a string", [`${WARNING}; note = "${IGNORE}"`], [4]],
  ])("%s", (_, lines, expected) => expect(linesOf(job(...lines))).toEqual(expected));

  test("Pylint's disable lasts to the end of its block, or until enable", () => {
    const complex = "orders.filter((F.col('a') > 1) & (F.col('b') > 1) & (F.col('c') > 1) & (F.col('d') > 1))";
    const code = job(
      "def load():",
      "    # pylint: disable=E1074",
      `    ${complex}`,
      "    # pylint: enable=E1074",
      `    ${complex}`,
      `${complex}  # pylint: disable=unused-import,E1074`,
      complex,
    );
    expect(linesOf(code, ["complex-condition"])).toEqual([8, 10]);
  });
});

function withRule(code: string, onCollect) {
  const { linter, source, settings } = prepare(code, { select: ["null-comparison"] });
  const rule = defineRule({ id: "trial", presets: {}, calls: { "DataFrame.collect": onCollect } });
  return {
    linter,
    source,
    settings: { ...settings, rules: [{ rule, severity: "warning", options: {} }, ...settings.rules] },
  };
}

test("a rule that throws is reported, and the others still run", () => {
  const { linter, source, settings } = withRule(job(WARNING, ERROR), () => JSON.parse("{"));
  expect(linter.lint(source, settings)).toMatchObject({
    findings: [{ rule: "null-comparison" }],
    skipped: [{ reason: expect.stringContaining("the rule trial failed") }],
  });
});

test.each([
  ["lose a comment", "rows = orders.collect(  # all\n)", "orders.take(1)"],
  ["break the syntax", WARNING, "orders.take("],
])("a fix that would %s is not applied", (_, statement, text) => {
  const fix = (call) => ({ title: "Change", safe: true, edits: [replace(call.node, text)] });
  const { linter, source, settings } = withRule(job(statement), (call, context) =>
    context.report({ at: call, message: "Bad.", fix: fix(call) }),
  );
  expect(linter.fix(source, settings, true)).toMatchObject({
    fixed: 0,
    source: { saved: job(statement) },
    result: { findings: [{ rule: "trial" }] },
  });
});

test("the library lints a text with a config and other files, and rejects a bad config", async () => {
  const options = { path: "jobs/a.py", config: { presets: ["feature-store"] }, files: { "tables.py": job() } };
  expect(
    (await lintText("# coding: latin-1\nfrom tables import orders\né = orders.count()\n", options)).findings,
  ).toMatchObject([{ path: "jobs/a.py", line: 3, column: 12, rule: "dataframe-count" }]);
  expect((await lintText("{", { path: "a.ipynb" })).skipped).toHaveLength(1);
  await expect(lintText("", { config: { preset: [] } })).rejects.toThrow('Did you mean "presets"?');
});

test("a line that a message names is the notebook file's own", () => {
  const source = ['kept = spark.table("t").select("x", "y").drop("y")\n', 'kept.select("y")'];
  const notebook = JSON.stringify({ cells: [{ cell_type: "code", source }] }, null, 1);
  expect(lint(notebook, { path: "a.ipynb" }).findings).toMatchObject([
    { line: 7, message: expect.stringContaining("on line 6") },
  ]);
});
