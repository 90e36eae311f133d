from pyspark.sql import Column, DataFrame, Window
from pyspark.sql import functions as F
import pandas as pd
import polars as pl

orders = spark.table("orders")
sheet = pd.read_csv("orders.csv")

#--- built-ins on a Column
orders.agg(max(F.col("total")), sum(orders.total))
#! max
#! sum
orders.select(round(orders.total / 3, 2), abs(F.col("total")))
#! round
#! abs
orders.select(len(F.col("coupon")), int(orders.total))
#! len
#! int

#--- across columns
orders.select(max(orders.total, orders.paid), min(F.col("total"), 100), max(F.col("total"), floor))
#! max
#! min
#! max

#--- a name meant as a column
orders.groupBy("status").agg(max("total"), sum("total").alias("sum"))
#! max
#! sum

#--- no import to fix it with
#: no-prelude
from pyspark.sql.functions import col
spark.table("orders").agg(max(col("total")))
#! max

#--- hidden built-ins
from pyspark.sql.functions import *
budget = sum([40, 60])
#! sum
share = round(orders.count() / 3, 2)
#! round
workers = max(2, wanted)
#! max
names = filter(lambda name: name != "id", orders.columns)
#! filter
orders.select(max(orders.total, orders.paid))
#! max

#--- Spark's functions used as meant
from pyspark.sql.functions import filter, max, round, sum
orders.agg(max("total"), round(sum(orders.total), 2), sum(unknown))
orders.select(filter("items", lambda item: item > 0))

#--- an import that may hold them
from helpers import *
orders.agg(max(F.col("total")))

#--- pandas code with Spark's annotation
def nearest(rates: DataFrame, wanted):
    return abs(rates["rate"] - wanted).idxmin()

#--- built-ins that work
orders.select(sum([orders.total, orders.tax]), sum(F.col(name) for name in names), pow(orders.total, 2))
orders.select(max(orders.columns), max("a", "b"), F.lit(max("abc")))
max(F.col("a"), F.col("b"), key=str)
round(orders.first().total) + len(orders.columns) + max(sheet["total"])

#--- math and string methods
import math

root = math.sqrt(F.col("total"))
#! sqrt
name = F.col("name").strip()
#! strip
plain = math.sqrt(2), "a".strip(), orders.first().name.strip(), orders.replace("a", "b")

#--- a later star import may have replaced Spark's function in turn
from pyspark.sql.functions import sum
from numpy import *
budget = sum([40, 60])
