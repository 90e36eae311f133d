// Ordinary Spark code that other linters comment on. The default preset must have nothing to say about it.
import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { isBuiltin } from "../src/spark/values.js";
import { readCases } from "./support/cases.js";
import { lint, modelOf } from "./support/lint.js";

const samples = readCases(readFileSync(new URL("samples/noise.py", import.meta.url), "utf8"), "");

function commentsOn(code: string, config: object) {
  const { findings, skipped } = lint(code, { config: { presets: ["recommended"], ...config } });
  expect(skipped).toEqual([]);
  return findings.filter(({ severity }) => severity !== "notice").map(({ rule }) => rule);
}

describe.each(samples)("$title", ({ code, setup }) => {
  test.each([{}, { "spark-version": "3.5" }, { "spark-version": "4.0" }])("gets no comment with %j", (config) => {
    expect(commentsOn(code, config)).toEqual([]);
  });

  test("is understood, so that silence is a verdict", () => {
    const model = modelOf(code);
    const methodCalls = model.file.nodesOf("Call").filter(({ callee }) => callee.kind === "Attribute");
    const isPlainPython = (node) => isBuiltin(model.kindOf(node)) || model.externalName(node) === "datetime";
    const unknown = methodCalls.filter((call) => !model.callOf(call) && !isPlainPython(call.callee.object));
    expect(unknown.map((call) => model.file.text(call))).toEqual([]);
    expect(methodCalls.map((call) => model.callOf(call)?.api)).toContain(setup.config.about);
    expect(commentsOn(`${code}\nrows = orders.collect()\n`, {})).toEqual(["driver-collect"]);
  });
});
