import polars as pl
from pyspark.sql import functions as F
from pyspark.sql import types as T

orders = spark.table("orders")

#--- straight after the select
orders.select("id", "a").withColumn("a", F.col("a").cast("double"))
#! withColumn
kept = (
    orders
    .select(F.col("a"), "b")
    .withColumn("a", F.col("a").astype(T.LongType()))
#! withColumn
    .withColumn("b", F.col("b").cast("date"))
)

#--- no fix across statements, for a renamed column, or where a comment would be lost
picked = orders.select("id", "a")
typed = picked.withColumn("a", F.col("a").cast("int"))
#! withColumn
chosen = orders.select("id", "a")
chosen.withColumn("a", chosen.a.cast("int"))
#! withColumn
orders.select(F.col("x").alias("a")).withColumn("a", F.col("a").cast("int"))
#! withColumn
kept = (
    orders.select("a")
    # The source stores it as text.
    .withColumn("a", F.col("a").cast("int"))
#! withColumn
)

#--- more than a cast, or not just selected
orders.select("a").withColumn("b", F.col("a").cast("int"))
orders.select("a").withColumn("a", F.trim("a").cast("int"))
orders.select("a").withColumn("a", F.col("a").cast("int") + 1)
orders.select("*").withColumn("a", F.col("a").cast("int"))
orders.select("a").distinct().withColumn("a", F.col("a").cast("int"))
orders.withColumn("a", F.col("a").cast("int"))

#--- look-alikes
pl.read_csv("a.csv").select("a").with_columns(pl.col("a").cast(int))
