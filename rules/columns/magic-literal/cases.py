import pandas as pd
from pyspark.sql import functions as F

orders = spark.table("orders")
LIMIT = 250

#--- in conditions
orders.where(
    (F.col("amount") > 250)
#! 250
    & ~(F.lit("open") == F.col("status"))
#! "open"
    & F.col("region").isin(["north", "south"])
#! "north"
    & F.col("balance").between(-20, LIMIT)
#! -20
)

#--- as new values
orders.withColumn("source", F.lit("shop"))
#! "shop"
orders.withColumns({"rate": F.lit(0.2).cast("float")})
#! 0.2
orders.select("a", F.lit(7).alias("version"))
#! 7
size = (
    F.when(F.col("amount") > LIMIT, "large")
#! "large"
    .when(F.col("amount") > 10, None)
#! 10
    .otherwise(F.lit("small"))
#! "small"
)

#--- named, or needing no name
orders.filter((F.col("amount") > LIMIT) & (F.col("a") >= 0) & (F.col("b") != "") & (F.col("c") == True))
is_open = F.col("status") == "open"
orders.filter(is_open).filter("amount > 250").filter(F.col("a").rlike("^x"))
orders.withColumn("a", F.lit(None)).withColumn("b", F.lit(-1)).withColumn("c", F.round("amount", 2))
orders.select("a", F.concat("a", F.lit("-"), "b"))
NO_REGION = F.lit("none")

#--- a team's own list
#: rules: { magic-literal: { allow: ["100"] } }
orders.filter((F.col("a") > 100) & (F.col("b") > 0))
#! 0

#--- small numbers as codes
#: presets: [vnlife]
orders.filter((F.col("channel") == 0) | (1 != orders.tier))
#! 0
#! 1

#--- small numbers as numbers
#: presets: [vnlife]
orders.filter((F.col("amount") > 0) & (F.size("items") == 0) & (F.col("note") != ""))
orders.withColumn("position", F.row_number().over(by_day)).filter(F.col("position") == 1)
orders.groupBy("shop").count().filter(F.col("count") == 1)

#--- a placeholder gets one finding
#: also: [placeholder-literal]
orders.withColumn("a", F.lit("NA"))

#--- tests
#: path: tests/test_orders.py
orders.filter(F.col("amount") > 250)

#--- look-alikes
local = pd.read_csv("a.csv")
local.where(local.amount > 250)
