from functools import reduce

import polars as pl
from pyspark.sql import DataFrame
from pyspark.sql import functions as F

orders = spark.table("orders")
returns = spark.table("returns")

#--- unknown columns
orders.union(returns)
#! union
orders.unionAll(returns)
#! unionAll
DataFrame.union(orders, returns)
#! union
orders.select("id", "total").union(returns)
#! union

#--- one finding for a line, with a fix for all of it
orders.union(returns).union(spark.table("gifts"))
#! union

#--- one frame, changed in different ways
orders.withColumn("a", F.lit(1)).withColumn("b", F.lit(2)).union(orders.withColumn("b", F.lit(2)).withColumn("a", F.lit(1)))
#! union
orders.union(orders.join(returns, "id", "left_anti"))
#! union
orders.drop("a").union(orders.drop("b"))
#! union

#--- one frame, changed in the same way
orders.filter("total > 0").union(orders.limit(1)).union(orders.distinct())
orders.withColumn("kind", F.lit("a")).union(orders.filter("total > 0").withColumn("kind", F.lit("b")))
orders.union(orders.withColumn("total", -F.col("total")))
orders.drop("a").union(orders.sample(0.1).drop("a"))
orders.union(orders.join(returns, orders.id == returns.id, "left_anti"))
orders.union(orders.withColumn("copy", F.explode("copies")).filter("copy > 0").drop("copy"))
train, test = orders.randomSplit([0.8, 0.2])
train.union(test).union(orders.randomSplit([0.5, 0.5])[0])
def both(frame: DataFrame, recent):
    if recent:
        frame = frame.filter("day > 5")
    return frame.union(frame.limit(1))

#--- the same list of columns
orders.select("id", "total").union(returns.select("ID", F.col("refund").alias("total")))
orders.select("id", F.lit(0)).union(returns.selectExpr("id", "refund as total"))
orders.union(returns.select(orders.columns))
orders.union(returns.select(*[F.col(name) for name in orders.columns]))
orders.union(returns.select(orders.schema.fieldNames()))
orders.union(spark.createDataFrame(rows, orders.schema))
orders.groupBy("id").count().union(returns.groupBy("id").count())
spark.sql("SELECT id, sum(x) AS total FROM a GROUP BY id").union(spark.sql(f"select id, total from {name}"))
def both(names):
    return orders.select(*names, "day").union(returns.select(*names, "day"))

#--- both lists are in view, and no name is out of place
orders.select("buyer").union(orders.select("seller"))
orders.select("id", "total").union(returns.select("id", "refund"))

#--- different lists that are not in view
def both(ours, theirs):
    return orders.select(ours).union(returns.select(theirs))
#! union

#--- a helper that names its columns
def load(path):
    return spark.read.parquet(path).select("id", "total")
def raw(path):
    return spark.read.parquet(path)
def on(day):
    return orders.filter(F.col("day") == day)
on(1).union(on(2)).union(orders)
load("a").union(load("b"))
raw("a").union(raw("b"))
#! union

#--- loops whose turns can differ
result = None
for path in paths:
    part = spark.read.parquet(path)
    result = part if result is None else result.union(part)
#! union
parts = [spark.read.parquet(path) for path in paths]
reduce(DataFrame.unionAll, parts)
#! unionAll
reduce(lambda a, b: a.union(b), parts)
#! union

#--- loops whose turns line up
result = None
for path in paths:
    part = spark.read.parquet(path).select("id", "total")
    result = part if result is None else result.union(part)
parts = []
for day in days:
    parts.append(orders.filter(F.col("day") == day).withColumn("run", F.lit(day)))
reduce(DataFrame.union, parts)
reduce(lambda a, b: a.union(b), parts)
first = orders.select("id", "total")
found = first
for i in range(10):
    found = found.union(returns.select("id", F.lit(i).alias("total")))
merged = parts[0]
for other in parts[1:]:
    merged = merged.union(other)

#--- a proven mismatch is left to its own rule
#: also: [union-column-mismatch]
orders.select("id", "total").union(returns.select("total", "id"))

#--- unless that rule is off
orders.select("id", "total").union(returns.select("total", "id"))
#! union

#--- look-alikes
{1}.union({2})
reduce(set.union, groups)
orders.rdd.union(returns.rdd)
pl.DataFrame().union(other)
unknown.union(other)

#--- the feature store forbids every one
#: presets: [feature-store]
orders.union(orders)
#! union
orders.select("buyer").union(orders.select("seller"))
#! union

#--- sides that the same code makes are notices
def widen(frame, day):
    return frame.join(spark.table(day), "id")

widen(orders, "monday").union(widen(returns, "tuesday"))
#! union
kept, changed = orders.randomSplit([0.9, 0.1])
kept.union(changed.withColumn("total", F.lit(0)))
#! union
def stack(frames):
    return reduce(DataFrame.union, frames)
#! union

#--- tables that are read separately are warnings, whatever reads them
def load(name):
    return spark.table(name)

load("staff").union(load("contractors"))
#! union
reduce(DataFrame.union, [spark.table(name) for name in names])
#! union
reduce(lambda left, right: left.union(right), [orders, returns])
#! union
everything = orders
for name in names:
    everything = everything.union(spark.table(name))
#! union
def both(left: DataFrame, right: DataFrame):
    return left.union(right)
#! union

#--- layouts from a table or from another file's callers are warnings
def combine(old: DataFrame, new: DataFrame):
    return old.union(new)
#! union
reduce(DataFrame.union, [spark.read.csv(path, header=True) for path in paths])
#! union
spark.sql("select * from orders").union(spark.sql("select * from returns"))
#! union

#--- layouts that this code sets, or that cannot be traced, are notices
class Job:
    def run(self, today: DataFrame):
        return today.select(*self.names).union(self.yesterday)
#! union

#--- tests get a notice
#: path: tests/test_orders.py
orders.union(returns)
#! union

#--- a table that this file writes itself is a notice
spark.createDataFrame(rows, schema).union(spark.read.parquet(audit)).write.parquet(audit)
#! union
