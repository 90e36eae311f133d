import polars as pl
from pyspark.sql import functions as F

orders = spark.table("orders")

#--- interleaved
kept = orders.select(
    "id",
    F.col("a").cast("int"),
    F.col("b").alias("c"),
    F.col("status"),
#! F.col("status")
    F.max("d").over(window).alias("d"),
    (F.col("e") + 1).alias("e"),
    F.col("f").cast("int").alias("g"),
)

#--- no fix beside comments
kept = orders.select([
    F.col("a").alias("b"),  # the old name is a keyword
    "id",
    F.col("c").alias("d"),
#! F.col("c").alias("d")
])

#--- grouped, in any order
orders.select(F.col("a").cast("int"), F.col("b").cast("int"), "id", F.col("c"), F.col("d").alias("e"))

#--- the order matters, or an item is out of view
mixed = orders.select("id", F.col("a").alias("b"), "c")
orders.union(mixed)
orders.select("id", F.col("a").alias("b"), "c").write.mode("append").insertInto("t")
orders.select("id", F.col("a").alias("b"), "c", *more)
orders.select("id", F.col("a").alias("b"), "*")

#--- look-alikes
pl.read_csv("a.csv").select("id", pl.col("a").alias("b"), "c")
