import gc

import polars as pl
from pyspark.sql import functions as F

orders = spark.table("orders")

#--- unbounded frames
orders.collect()
#! collect
rows = (
    orders.filter(F.col("total") > 0)
    .collect()
#! collect
)
orders.limit(5).select(F.explode("items")).collect()
#! collect

#--- bounded frames
orders.limit(10).collect()
top = orders.limit(10)
top.select("id").collect()
orders.agg(F.max("total")).collect()
orders.select(F.max("total")).collect()
orders.groupBy().sum("total").collect()
spark.sql("SELECT count(*) FROM orders").collect()
spark.createDataFrame([(1,)], "id int").collect()

#--- look-alikes
gc.collect()
pl.scan_csv("orders.csv").filter(pl.col("total") > 0).collect()
unknown.collect()

#--- tests
#: path: tests/test_orders.py
orders.collect()

#--- the feature store forbids every one
#: presets: [feature-store]
orders.limit(1).collect()
#! collect
