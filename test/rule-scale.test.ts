/** Work is counted in look-ups of calls and variables, so that a busy machine cannot fail these. */
import { expect, test } from "vitest";
import { SparkModel } from "../src/spark/model.js";
import { lint } from "./support/lint.js";

const repeat = (count: number, line: (i: number) => string): string =>
  Array.from({ length: count }, (_, i) => line(i)).join("");

const PROGRAMS: [rule: string, what: string, size: number, program: (size: number) => string][] = [
  [
    "driver-collect",
    "many counted fetches",
    400,
    (n) => repeat(n, (i) => `t${i} = spark.table("t")\nprint(len(t${i}.collect()))\n`),
  ],
  [
    "placeholder-literal",
    "a wide select",
    400,
    (n) => `spark.table("t").select(${repeat(n, (i) => `F.lit("").alias("c${i}"), `)})`,
  ],
  [
    "with-column-in-loop",
    "a list passed through layers of helpers",
    24,
    (n) => `${repeat(4, (i) => `def f${i}(df, names):\n${` f${i + 1}(df, names)\n`.repeat(n)}`)}
def f4(df, names):
 for name in names:
  df = df.withColumn(name, F.lit(1))
 return df
f0(spark.table("t"), pick())`,
  ],
];

function workOn(rule: string, code: string): number {
  let steps = 0;
  const { prototype } = SparkModel;
  const { callOf, resolve } = prototype;
  prototype.callOf = function (node) {
    steps++;
    return callOf.call(this, node);
  };
  prototype.resolve = function (node) {
    steps++;
    return resolve.call(this, node);
  };
  try {
    expect(lint(`from pyspark.sql import functions as F\n${code}`, { select: [rule] }).findings).not.toEqual([]);
    return steps;
  } finally {
    Object.assign(prototype, { callOf, resolve });
  }
}

test.each(PROGRAMS)("%s takes linear work on %s", (rule, _, size, program) => {
  expect(workOn(rule, program(size)) / workOn(rule, program(size / 4))).toBeLessThan(5);
});
