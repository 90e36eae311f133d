from functools import reduce

from pyspark.sql import functions as F

orders = spark.table("orders")

#--- long loops
result = orders
for day in range(365):
    result = result.unionByName(spark.table(f"orders_{day}"))
#! unionByName
while more():
    orders = orders.join(spark.table("links"), "id")
#! join

#--- one turn for each fetched row
result = orders
for row in orders.collect():
    result = orders.filter(F.col("id") == row.id).union(result)
#! union

#--- a file on each turn
for path in paths:
    orders = orders.union(spark.read.parquet(path))
#! union

#--- a list of unknown length
for name in names:
    orders = orders.join(spark.table(name), "id")
#! join

#--- reduce over a list of unknown length
combined = reduce(lambda left, right: left.unionByName(right), [spark.table(name) for name in names])

#--- reduce over a long one
combined = reduce(lambda left, right: left.unionByName(right), [spark.table(f"day_{i}") for i in range(365)])
#! unionByName

#--- caches that pile up
for day in range(30):
    daily = orders.filter(F.col("day") == day).cache()
#! cache
    publish(daily)

#--- caches that are released, or made once
for day in range(30):
    orders.cache()
    daily = orders.filter(F.col("day") == day).cache()
    publish(daily)
    daily.unpersist()

#--- short loops, and loops that start afresh
result = orders
for name in ["a", "b", "c"]:
    result = result.unionByName(spark.table(name))
for day in range(365):
    daily = orders.join(spark.table(f"rates_{day}"), "id")

#--- a checkpoint now and then
result = orders
for day in range(365):
    result = result.unionByName(spark.table(f"orders_{day}"))
    if day % 10 == 0:
        result = result.localCheckpoint()

#--- sets
seen = set()
while more():
    seen = seen.union({1})

#--- a lower limit
#: rules: { plan-growth-in-loop: { max-turns: 2 } }
for name in ["a", "b", "c"]:
    orders = orders.unionByName(spark.table(name))
#! unionByName

#--- a helper for each source is a notice
def load(source):
    return spark.table(source).select("id")
for source in sources:
    orders = orders.unionByName(load(source))
#! unionByName

#--- a loop over a list of frames is a notice
def combine(tables):
    result = spark.table("orders")
    for table in tables:
        result = result.unionByName(table.withColumn("one", F.lit(1)))
#! unionByName
    return result

#--- a join for each column with a given suffix is a notice
for key in [name for name in orders.columns if name.endswith("_id")]:
    orders = orders.join(spark.table("labels"), key)
#! join
