import { describe, expect, test } from "vitest";
import { ddlColumns } from "../src/spark/columns/declared.js";
import { columnsRead, outputName } from "../src/spark/columns/expressions.js";
import { columnNames } from "../src/spark/columns/flow.js";
import { nameParts } from "../src/spark/columns/names.js";
import { lint, modelOf } from "./support/lint.js";

const PRELUDE = `from pyspark.sql import Window, functions as F
table = spark.table("t")
df = table.select("id", "a")
`;

function lastValue(code: string) {
  const model = modelOf(PRELUDE + code);
  return [model, model.file.nodesOf("Assign").at(-1).value] as const;
}

describe("names", () => {
  test.each([
    ["a.b", ["a", "b"]],
    ["`a.b`.c", ["a.b", "c"]],
    ["`a``b`", ["a`b"]],
    ["a b", ["a b"]],
    ["a.", undefined],
    ["`a", undefined],
    ["", undefined],
  ])("%j", (text, parts) => expect(nameParts(text)).toEqual(parts));

  test.each([
    ["a int, b decimal(9, 2) comment 'x, y'", ["a", "b"]],
    ["struct<a: map<string, int>, `b c`: int>", ["a", "b c"]],
    ["int", undefined],
    ["array<int>", undefined],
    ["a int,", undefined],
    ["a struct<b: int", undefined],
  ])("DDL %j", (text, names) => expect(ddlColumns(text)?.map(({ name }) => name)).toEqual(names));
});

describe("expressions", () => {
  test.each([
    ['"t.a"', "a", ["t.a"], true],
    ['df["a"].cast("int")', "a", ["a"], true],
    ['F.sum("a")', undefined, ["a"], true],
    ['F.when(df.a == "b", "c").alias("d")', "d", ["a"], true],
    ['F.lag("a").over(Window.partitionBy("id").orderBy(F.desc("b")))', undefined, ["a", "b", "id"], true],
    ["F.expr(\"a between 1 and b and c not in ('d') as e\")", "e", ["a", "b", "c"], true],
    ['F.expr("case when a then 1 end as e")', "e", [], false],
    ['F.col("a") + helper()', undefined, ["a"], false],
  ])("%s", (code, name, names, isComplete) => {
    const [model, node] = lastValue(`x = ${code}`);
    const found = columnsRead(model, node);
    expect(outputName(model, node)).toBe(name);
    expect([found.reads.map(({ parts }) => parts.join(".")).sort(), found.isComplete]).toEqual([names, isComplete]);
  });
});

describe("flow", () => {
  test.each([
    ['x = df.join(table.select("b", "a"), "a")', ["a", "id", "b"]],
    ['x = df.mapInPandas(f, "k int")', ["k"]],
    ['x = table.rdd.toDF(["p", "q"])', ["p", "q"]],
    ['x = df.filter("a > 0") if flag else df', ["id", "a"]],
    ['x = df.drop("a") if flag else df', undefined],
    ['x = spark.sql(f"select {name}, b from t")', undefined],
    ['while more():\n    step = df.join(table, "id").select("id").distinct()\n    df = step\n    x = step', ["id"]],
    ["def again(frame):\n    return again(frame).limit(1)\nx = again(df)", undefined],
  ])("%s", (code, names) => {
    const [model, node] = lastValue(code);
    // Rules ask about the calls in the order of the file, and the answer must not depend on that.
    for (const call of model.file.nodesOf("Attribute")) columnNames(model, call.object);
    expect(columnNames(model, node)).toEqual(names);
  });
});

describe("long pipelines", () => {
  const select = `unknown-column ambiguous-column duplicate-column positional-union union-column-mismatch late-filter
    filter-cancels-outer-join unstable-id-join lost-sort-order untyped-null-write`.split(/\s+/);
  const times = (make: (i: number) => string) => Array.from({ length: 1000 }, (_, i) => make(i)).join("");

  test.each([
    ["statements", times((i) => `df = df.withColumn("c${i}", df.a + ${i})\n`)],
    ["one chain", `df = df${times((i) => `.withColumn("c${i}", F.col("a"))`)}\n`],
    ["branches", times((i) => `if flags[${i}]:\n    df = df.filter(df.a > ${i})\n`)],
    ["self-unions", times(() => "df = df.union(df)\n")],
    ["self-joins", times(() => 'df = df.join(df.select("id"), "id", "left").filter(df.a > 0)\n')],
    ["a growing expression", `c = F.col("a")\n${times(() => "c = c + c\ndf = df.filter(c > 0)\n")}`],
  ])("keeps track through 1,000 %s", (_, steps) => {
    const { findings, skipped } = lint(`${PRELUDE}${steps}df.select("gone")\n`, { select });
    expect(skipped).toEqual([]);
    expect(findings.filter(({ severity }) => severity === "error").map(({ message }) => message)).toEqual([
      expect.stringContaining("no column `gone`"),
    ]);
  });
});
