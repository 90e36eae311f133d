import polars as pl
from pyspark.sql import functions as F

orders = spark.table("orders")

#--- inside a select
orders.select("id", F.col("a").cast("int"))
#! cast
kept = orders.select([F.col("a").astype("int").alias("b")])
#! astype

#--- elsewhere
amount = F.col("amount").cast("int")
orders.select(amount, F.col("a").alias("b"))
orders.withColumn("a", F.col("a").cast("int"))
pl.read_csv("a.csv").select(pl.col("a").cast(int))

#--- Pylint's code and name
orders.select(F.col("a").cast("int"))  # pylint: disable=E1076
orders.select(F.col("a").cast("int"))  # pylint: disable=select-contains-cast
