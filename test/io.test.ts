import { describe, expect, test } from "vitest";
import { actionsIn } from "../src/spark/actions.js";
import { ioOf } from "../src/spark/io.js";
import { modelOf } from "./support/lint.js";

const PRELUDE = 'orders = spark.table("orders")\n';

/** The last read or write in the code, with its expressions as text. */
function lastIo(code: string) {
  const model = modelOf(PRELUDE + code);
  const io = model.file
    .nodesOf("Call")
    .flatMap((node) => ioOf(model, model.callOf(node)) ?? [])
    .at(-1);
  const text = (node) => node && model.file.text(node);
  return {
    ...io,
    frame: text(io.frame),
    path: text(io.path),
    table: text(io.table),
    schema: text(io.schema),
    partitionBy: io.partitionBy.map(text),
    options: Object.fromEntries([...io.options].map(([name, { value }]) => [name, text(value)])),
  };
}

describe("reads and writes", () => {
  test.each([
    'orders.write.format("CSV").mode("Overwrite").partitionBy("day").option("Header", True).save("out")',
    'orders.write.partitionBy(["day"]).csv("out", "overwrite", header=True)',
    'orders.write.save("out", format="csv", mode="overwrite", partitionBy=["day"], header=True)',
    'extra = {"header": True}\norders.write.options(**extra).option("path", "out").save(None, "csv", "overwrite", "day")',
    'w = orders.write.mode("append")\nw.mode("overwrite").option("header", True)\nw = w.partitionBy("day")\nw.csv("out")',
  ])("finds every part of %s", (code) => {
    expect(lastIo(code)).toMatchObject({
      direction: "write",
      frame: "orders",
      format: "csv",
      mode: "overwrite",
      path: '"out"',
      partitionBy: ['"day"'],
      options: { header: "True" },
      isComplete: true,
    });
  });

  test.each([
    'orders.write.options(**settings).parquet("out")',
    'orders.write.option(key, 1).parquet("out")',
    'w = orders.write\nif flag:\n    w = w.option("a", 1)\nw.parquet("out")',
    'w = orders.write\nif flag:\n    w.option("a", 1)\nw.parquet("out")',
    'w = orders.write\nconfigure(w)\nw.parquet("out")',
    'spark.read.csv("in", *rest)',
  ])("knows that part of %s is out of view", (code) => {
    expect(lastIo(code).isComplete).toBe(false);
  });

  test("reads tables, streams and the second writer API", () => {
    expect(lastIo("")).toMatchObject({ direction: "read", table: '"orders"', isComplete: true });
    expect(lastIo('spark.read.csv("in", "id int", mode="FAILFAST")')).toMatchObject({
      schema: '"id int"',
      options: { mode: '"FAILFAST"' },
    });
    expect(lastIo('orders.writeTo("t").using("iceberg").createOrReplace()')).toMatchObject({
      frame: "orders",
      table: '"t"',
      format: "iceberg",
      mode: "overwrite",
    });
    expect(lastIo('orders.write.insertInto("t", True)')).toMatchObject({ table: '"t"', mode: "overwrite" });
    expect(lastIo('orders.writeStream.outputMode("complete").toTable("t")')).toMatchObject({
      isStream: true,
      mode: "complete",
    });
  });
});

test("tells actions from calls that only plan", () => {
  const model = modelOf(`${PRELUDE}
orders.cache().groupBy("day").count().explain()
orders.checkpoint(eager=False).printSchema()
orders.writeStream.start()
[1].count(1)
orders.show()
orders.rdd.sum()
orders.stat.corr("a", "b")
orders.write.mode("append").parquet("out")
`);
  expect(actionsIn(model).map(({ call, frame, extent }) => [call.name, model.file.text(frame), extent])).toEqual([
    ["show", "orders", "peek"],
    ["sum", "orders.rdd", "scan"],
    ["corr", "orders", "scan"],
    ["parquet", "orders", "write"],
  ]);
});
