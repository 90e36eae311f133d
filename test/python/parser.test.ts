import { readdirSync, readFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import type { Expression, Node } from "../../src/python/ast.js";
import { PythonFile } from "../../src/python/file.js";
import { PythonParser } from "../../src/python/parser.js";
import { Source } from "../../src/python/source.js";
import { lastName } from "../../src/python/walk.js";
import { InputError } from "../../src/shared/errors.js";
import { parser } from "../support/lint.js";
import { BROKEN, VALID } from "./syntax-samples.js";

const parse = (code: string): PythonFile => new PythonFile(new Source("job.py", code), parser);
const seenIn = (file: PythonFile): number => file.nodesOf("Call").filter((call) => lastName(call) === "seen").length;
const shape = (nodes: Node | Node[]): string =>
  JSON.stringify(nodes, (key, value: unknown) => (key === "parent" || key === "chainEnd" ? undefined : value));

const RULE_CASES = readdirSync("rules", { recursive: true, encoding: "utf8" })
  .filter((path) => path.endsWith("cases.py"))
  .map((path) => readFileSync(`rules/${path}`, "utf8"));

describe("valid code", () => {
  test.each(Object.entries(VALID))("%s", (_, code) => {
    const file = parse(code);
    expect(file.broken.map((span) => file.text(span))).toEqual([]);
    expect(seenIn(file)).toBe(1);
  });

  const grouped = (file: PythonFile, node: Expression): string =>
    node.kind === "BinOp"
      ? `(${grouped(file, node.left)} ${node.operator.text} ${grouped(file, node.right)})`
      : file.text(node);
  test.each([
    ["a ^ b & c", "(a ^ (b & c))"],
    ["a & b ^ c", "((a & b) ^ c)"],
    ["a | b ^ c & d ^ e", "(a | ((b ^ (c & d)) ^ e))"],
    ["(a ^ b) & c", "((a ^ b) & c)"],
  ])("%s is grouped as Python groups it", (code, expected) => {
    const file = parse(code);
    expect(file.nodesOf("ExprStatement").map(({ value }) => grouped(file, value))).toEqual([expected]);
  });
});

describe("a syntax error costs only its statement", () => {
  test.each(Object.entries(BROKEN))("%s", (_, code) => {
    const file = parse(code);
    const marked = code.split("\n").flatMap((line, i) => (line.endsWith("#!") ? [i + 1] : []));
    expect(file.broken.map((span) => file.lineOf(span))).toEqual(marked);
    expect(seenIn(file)).toBe(code.split("seen(").length - 1);
  });

  test("a broken assignment or header hides the earlier value of its names", () => {
    const file = parse("a = b = 1\na = b(\nuse(a)\ndef f(b,,):\n  use(b)");
    const bindings = file.nodesOf("Call").flatMap(({ args }) => args.flatMap((name) => file.scopes.bindingsOf(name)));
    expect(bindings.map(({ node }) => file.lineOf(node))).toEqual([2, 4]);
  });

  test("damage anywhere leaves a tree that can be bound, with every node inside the file", () => {
    const damage = fc.constantFrom(
      "",
      " ",
      "\n",
      "\n  ",
      "\t",
      "\\",
      ":",
      "(",
      ")",
      "'",
      '"""',
      "f'{",
      "#",
      "@",
      "else",
    );
    const samples = fc.constantFrom(...Object.values(VALID), ...Object.values(BROKEN));
    const property = fc.property(samples, fc.nat(), fc.nat(4), damage, (sample, place, removed, added) => {
      const at = place % sample.length;
      const file = parse(sample.slice(0, at) + added + sample.slice(at + removed));
      expect(file.scopes.module.node).toBe(file.module);
      const outside = file.nodes.filter(({ start, end }) => start < 0 || end < start || end > file.code.length);
      expect(outside.map(({ kind }) => kind)).toEqual([]);
    });
    fc.assert(property, { seed: 7, numRuns: 1500 });
  });
});

describe("the two backends", () => {
  test("give the same tree", async ({ skip }) => {
    const native = await PythonParser.load("native").catch((error: unknown) => {
      const problem = `the native tree-sitter addon did not load, so the backends were not compared: ${String(error)}`;
      if (process.env.CI === "true") throw new Error(problem);
      console.warn(problem);
      return skip(problem);
    });
    const wasm = await PythonParser.load("wasm");
    expect([native.backend, wasm.backend]).toEqual(["native", "wasm"]);
    const long = `${"x = 1\n".repeat(1000)}y = ) 2\n${"z = '😀'\n".repeat(5000)}`;
    for (const code of [long, ...Object.values(VALID), ...Object.values(BROKEN), ...RULE_CASES]) {
      const [a, b] = [native.parse(code), wasm.parse(code)];
      expect(shape(b.module)).toBe(shape(a.module));
      expect(b.broken).toEqual(a.broken);
    }
  });
});

describe("limits", () => {
  test.each([
    ["brackets", `x = ${"(".repeat(5000)}${")".repeat(5000)}`, /brackets are nested over 200/],
    ["f-strings", `x = ${'f"{ '.repeat(5000)}`, /brackets are nested over 200/],
    ["a chain", `x${".a()".repeat(5000)}`, /chains over 1,000 calls/],
    ["operators", `x = ${"not ".repeat(5000)}a`, /nested over 2100 levels/],
    ["lambdas", `x = ${"lambda: ".repeat(600)}a`, /nested over 500 levels/],
    ["blocks", Array.from({ length: 500 }, (_, i) => `${" ".repeat(i)}if a:\n`).join(""), /blocks are nested over 100/],
    ["prose", "this is not, by any means, Python\n".repeat(2000), /over 100 syntax errors/],
    ["open brackets", "f(\nimport a\n".repeat(1000), /over 100 syntax errors/],
  ])("%s", (_, code, message) => {
    expect(() => parse(code)).toThrow(InputError);
    expect(() => parse(code)).toThrow(message);
  });

  test.each([
    ["operators", `x = ${"-".repeat(490)}a`],
    ["a sum", `x = a${" + a".repeat(2000)}`],
    ["conditions", `x = ${"a if b else ".repeat(490)}c`],
    ["lambdas", `x = ${"lambda: ".repeat(490)}c`],
  ])("%s just within the limit fit on the stack", (_, code) => {
    expect(parse(code).scopes.exported("x")).toBeDefined();
  });
});
