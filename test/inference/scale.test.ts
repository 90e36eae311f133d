/** Work is counted in questions and in reads of the flow, so that a busy machine cannot fail these. */
import { expect, test, vi } from "vitest";
import { Flow } from "../../src/python/flow.js";
import { Scopes } from "../../src/python/scopes.js";
import { solver } from "../../src/spark/values.js";
import { lint, modelOf } from "../support/lint.js";
import { describeValue } from "./table.js";

const repeat = (count: number, line: (i: number) => string): string =>
  Array.from({ length: count }, (_, i) => line(i)).join("");
const START = 'df = spark.table("t")\n';

const SHAPES: [string, number, (size: number) => string, string][] = [
  ["a chain of calls", 1000, (n) => `${START}df${'.filter("a")'.repeat(n)}`, "DataFrame"],
  ["a chain of unknown origin", 1000, (n) => `x${'.filter("a")'.repeat(n - 1)}.selectExpr("a")`, "DataFrame"],
  ["a pipeline", 20_000, (n) => `${START}${'df = df.filter("a")\n'.repeat(n)}df`, "DataFrame"],
  ["a pipeline of unknown origin", 2000, (n) => `df = x\n${'df = df.filter("a")\n'.repeat(n)}df`, "-"],
  [
    "a pipeline through a helper",
    2000,
    (n) => `def f(x):\n return x.limit(1)\n${START}${"df = f(df)\n".repeat(n)}df`,
    "DataFrame",
  ],
  [
    "a long helper",
    2000,
    (n) => `def f(x):\n${" x = x.limit(1)\n".repeat(n)} return x\n${START}f(df)\nf(y)\nf(df)`,
    "DataFrame",
  ],
  ["ifs in a loop", 2000, (n) => `${START}for x in y:\n${" if c: df = df.limit(1)\n".repeat(n)}df`, "DataFrame"],
  ["ifs in a loop, on an unknown", 2000, (n) => `df = x\nfor x in y:\n${" if c: df = g(df)\n".repeat(n)}df`, "-"],
  [
    "jumps in a loop",
    2000,
    (n) => `${START}for x in y:\n${repeat(n, (i) => ` v${i} = df\n if c: continue\n`)}v0`,
    "DataFrame",
  ],
  [
    "elifs",
    4000,
    (n) => `${START}if c: pass\n${repeat(n, (i) => `elif c: v${i} = df = df.limit(1)\n`)}df`,
    "DataFrame",
  ],
  [
    "a growing list",
    2000,
    (n) => `${START}xs = []\n${"if c: xs = xs + [df]\nxs.append(df)\n".repeat(n)}xs[0]`,
    "DataFrame",
  ],
  ["attributes", 2000, (n) => `class A:\n def f(self):\n${repeat(n, (i) => `  self.a${i} = self.g()\n`)}A().a0`, "-"],
];

function measure(code: string): { steps: number; answer: string | undefined } {
  let steps = 0;
  const [ask, get] = [solver.ask, Flow.prototype.get];
  solver.ask = (...question) => (steps++, ask.apply(solver, question));
  Flow.prototype.get = function (name) {
    steps++;
    return get.call(this, name);
  };
  try {
    const model = modelOf(code);
    const last = model.file.nodesOf("ExprStatement").at(-1);
    const answer = last && describeValue(model, last.value);
    for (const call of model.file.nodesOf("Call")) model.valueOf(call);
    return { steps, answer };
  } finally {
    [solver.ask, Flow.prototype.get] = [ask, get];
  }
}

test("layers of helpers that each make many calls do not multiply", () => {
  const layers = (calls: number): string =>
    `${repeat(5, (i) => `def f${i}(x):\n${` if c: return f${i + 1}(x)\n`.repeat(calls)}`)}f0(y)`;
  expect(measure(layers(32)).steps / measure(layers(16)).steps).toBeLessThan(5);
});

test.each(SHAPES)("%s (%i) takes linear work", (_, size, program, expected) => {
  const [small, large] = [measure(program(size / 4)), measure(program(size))];
  expect(large.answer).toBe(expected);
  expect(small.steps).toBeGreaterThan(size / 4);
  expect(large.steps / small.steps).toBeLessThan(5);
});

test.each([
  ["unions", (i: number) => `if c: df = df.union(spark.table("t${i}"))\n`],
  ["caches", () => "if df.count(): df = df.cache()\n"],
])("the rules look at a linear number of bindings and reads in a run of conditional %s", (_, line) => {
  const work = (size: number): number => {
    const spies = [vi.spyOn(Scopes.prototype, "bindingsOf"), vi.spyOn(Scopes.prototype, "usesOfAny")];
    expect(lint(START + repeat(size, line)).skipped).toEqual([]);
    const results = spies.flatMap(({ mock }) => mock.results);
    vi.restoreAllMocks();
    return results.reduce((sum, { value }) => sum + value.length, 0);
  };
  const [small, large] = [work(300), work(1200)];
  expect(large / small).toBeLessThan(6);
});

test("a function's exits are its own, however many branches it has", () => {
  const inner = " def g():\n  yield\n h = lambda: (yield)\n class C:\n  def m(self): return\n";
  const { file } = modelOf(`def f(a):\n${inner} if a: return\n${" elif a: return\n".repeat(30_000)}return`);
  const counts = file.nodesOf("FunctionDef").map(({ exits }) => [exits.returns.length, exits.yields.length]);
  expect(counts).toEqual([
    [30_001, 0],
    [0, 1],
    [1, 0],
  ]);
});

test("past a hundred bindings of one read, an opaque one stands for the rest", () => {
  const { file } = modelOf(`${START}${"if c: df = df.limit(1)\n".repeat(150)}df`);
  const kinds = file.scopes.bindingsOf(file.nodesOf("Name").at(-1)).map(({ kind }) => kind);
  expect(kinds).toEqual([...Array(100).fill("assignment"), "opaque"]);
});
