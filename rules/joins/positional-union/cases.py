import polars as pl
from pyspark.sql import functions as F

orders = spark.table("orders")
returns = spark.table("returns")

#--- unknown columns
orders.union(returns)
#! union
orders.unionAll(returns)
#! unionAll

#--- the same frame or the same select
orders.filter("total > 0").union(orders.limit(1))
orders.select("id", "total").union(returns.select("id", F.col("refund").alias("total")))

#--- look-alikes
{1}.union({2})
orders.rdd.union(returns.rdd)
pl.DataFrame().union(other)
unknown.union(other)

#--- the feature store forbids every one
#: presets: [feature-store]
orders.union(orders)
#! union
