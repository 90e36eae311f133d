import polars as pl
from pyspark.sql import functions as F

orders = spark.table("orders")

#--- one new column
a = orders.select("*", F.upper("country").alias("code"))
#! select
b = orders.select(
#! select
    '*',
    (F.col("total") * 2).alias(NAME),
)
c = orders.select(["*", F.lit(1).alias("one")])
#! select

#--- more than withColumn can do
a = orders.select("*", F.lit(1).alias("one"), F.lit(2).alias("two"))
b = orders.select("*", F.posexplode("items").alias("position", "item"))
c = orders.select("*", F.lit(1).alias("one", metadata={"unit": "kg"}))
d = orders.select("*", "address.*")
e = orders.select("id", F.lit(1).alias("one"))

#--- look-alikes
a = pl.read_csv("orders.csv").select("*", pl.lit(1).alias("one"))
