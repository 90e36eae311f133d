from pyspark.sql import Column, DataFrame, Window
from pyspark.sql import functions as F
import pandas as pd
import polars as pl

orders = spark.table("orders")
sheet = pd.read_csv("orders.csv")

#--- withColumn
orders.withColumn("version", 2).withColumn("note", None).withColumn(colName="paid", col=True)
#! 2
#! None
#! True
orders.withColumn("source", "web")
#! "web"

#--- computed in Python
RATE = 0.2
orders.withColumn("rate", RATE).withColumn("rows", orders.count())
#! RATE
#! count

#--- where a string is a name
orders.withColumns({"version": -1, "copy": "total"})
#! -1
orders.select("total", 1, F.coalesce("total", 0), F.concat_ws("-", "status", 7))
#! 1
#! 0
#! 7
orders.agg(F.count(1))
#! 1

#--- no import to fix it with
#: no-prelude
spark.table("orders").withColumn("version", 2)
#! 2

#--- constants that Spark wraps
orders.withColumn("size", F.when(orders.total > 100, "large").otherwise(None))
orders.withColumn("doubled", 2 * F.col("total")).withColumn("next", 1 + unknown).fillna(0).coalesce(1)

#--- up to the caller
def tag(frame: DataFrame, value=0):
    return frame.withColumn("tag", value)

def label(frame: DataFrame, value):
    if not isinstance(value, Column):
        value = F.lit(value)
    return frame.withColumn("label", value)

label(orders, 1)

#--- left to other rules
orders.withColumn("plain", F.col("coupon") is None)

#--- look-alikes
pl.read_csv("orders.csv").select(1)
menu.select(1)

#--- a date, and an annotated parameter
import datetime


def stamp(frame: DataFrame, run_id: int, source):
    return (
        frame.withColumn("run_id", run_id)
#! run_id
        .withColumn("loaded_at", datetime.datetime.now())
#! now
        .withColumn("source", source)
    )
