import polars as pl
from pyspark.sql import functions as F

orders = spark.table("orders")

#--- one finding, where the kind of work changes
kept = (
    orders
    .select("a", "b")
    .where("a > 1")
    .withColumn("c", F.col("a") + 1)
#! withColumn
    .join(other, "a")
)
kept = orders.join(other, "a") \
    .distinct() \
    .selectExpr("a")
#! selectExpr

#--- one kind of work, or one line
kept = (
    orders
    .select("a", "b")
    .filter("a > 1")
    .drop("b")
)
kept = (
    kept
    .join(other.filter("a > 1"), "a")
    .withColumn("c", F.lit(1))
    .drop("b")
    .groupBy("a")
    .count()
)
kept = orders.filter("a > 1").join(other, "a")

#--- look-alikes
kept = (
    pl.read_csv("a.csv")
    .select("a")
    .join(other, "a")
)
