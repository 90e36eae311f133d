import polars as pl
from pyspark.sql import functions as F

orders = spark.table("orders")

#--- inside a select
orders.select("id", F.col("a").alias("b"))
#! alias
kept = orders.select([F.upper("a").name("b").cast("string")])
#! name

#--- elsewhere
price = F.col("amount").alias("price")
orders.alias("o").select(price, F.col("a").cast("int"))
orders.agg(F.sum("a").alias("total"))
pl.read_csv("a.csv").select(pl.col("a").alias("b"))

#--- Pylint's code and name
orders.select(F.col("a").alias("b"))  # pylint: disable=E1075
orders.select(F.col("a").alias("b"))  # pylint: disable=select-contains-alias
