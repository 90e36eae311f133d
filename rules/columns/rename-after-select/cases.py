import polars as pl
from pyspark.sql import functions as F

orders = spark.table("orders")

#--- straight after the select
orders.select('id', 'a').withColumnRenamed('a', 'b').withColumnRenamed('id', 'key')
#! withColumnRenamed
kept = (
    orders
    .select([F.col("a"), "id"])
    .withColumnRenamed(existing="a", new=name)
#! withColumnRenamed
    .distinct()
)

#--- no fix across statements, for a computed column, or where another item may have the name
picked = orders.select("id", "a")
renamed = picked.withColumnRenamed("a", "b")
#! withColumnRenamed
orders.select(F.upper("x").alias("a")).withColumnRenamed("a", "b")
#! withColumnRenamed
orders.select("a", *more).withColumnRenamed("a", "b")
#! withColumnRenamed
orders.select("a", "A").withColumnRenamed("a", "b")
#! withColumnRenamed

#--- not selected by name just before, or used twice
orders.withColumnRenamed("a", "b").select("b")
orders.select("*").withColumnRenamed("a", "b")
orders.select(names).withColumnRenamed("a", "b")
orders.select("a").distinct().withColumnRenamed("a", "b")
picked = orders.select("id", "a")
picked.join(picked.withColumnRenamed("a", "b"), "id")

#--- look-alikes
session.table("t").select("a").with_column_renamed("a", "b")
pl.read_csv("a.csv").select("a").rename({"a": "b"})
