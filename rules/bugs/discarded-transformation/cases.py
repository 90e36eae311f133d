from pyspark.sql import Column, DataFrame, Window
from pyspark.sql import functions as F
import pandas as pd
import polars as pl

orders = spark.table("orders")
sheet = pd.read_csv("orders.csv")

#--- the old frame is used
orders.filter("paid").withColumn("tax", F.col("total") * 0.2)
#! withColumn
orders.na.fill(0)
#! fill
(
    orders
    .dropDuplicates()
#! dropDuplicates
)
orders.write.parquet("out")

#--- in a loop
def clean(frame: DataFrame, names):
    for name in names:
        frame.drop(name)
#! drop
    return frame

#--- another scope's variable has no fix
def clean():
    orders.dropna()
#! dropna
    return orders

#--- dead lines
orders.groupBy("status").count()
#! count
orders.repartition(8)
#! repartition
orders.show()
orders.distinct()
#! distinct

#--- perhaps a check of the columns
orders.select("total")
#! select
orders.show()

#--- calls with an effect
orders.cache()
orders.filter("paid").persist()
orders.unpersist()
orders.localCheckpoint()
orders.transform(log_size)
orders.count()
spark.sql("DROP TABLE old")
spark.table("orders")

#--- probes
try:
    orders.select("coupon")
except Exception as error:
    raise ValueError("no coupon") from error
with pytest.raises(Exception):
    orders.withColumn("x", F.col("missing"))

#--- a test
#: path: tests/test_orders.py
orders.select("total")

#--- only a cell's last line is shown
#: no-prelude
# Databricks notebook source
orders = spark.table("orders")
orders.dropna()
#! dropna
orders.limit(5)

# COMMAND ----------

orders.describe()

#--- look-alikes
sheet.dropna(inplace=True)
menu.select("total")

#--- a helper that only builds a frame
def paid(frame: DataFrame) -> DataFrame:
    return frame.filter(F.col("status") == "paid")


def checked(frame: DataFrame) -> DataFrame:
    assert frame.count() > 0
    return frame.select("order_id")


paid(orders)
#! paid
orders.transform(paid)
#! transform
checked(orders)
orders.transform(checked)
orders.show()

#--- an attribute that another method reads
class Job:
    def __init__(self):
        self.orders = spark.table("orders")

    def clean(self):
        self.orders.dropna()
#! dropna

    def save(self):
        self.orders.write.saveAsTable("clean")

#--- a write with no end
orders.write.format("delta").mode("overwrite")
#! mode
spark.readStream.table("orders").writeStream.format("console")
#! format
writer = orders.write
writer.option("header", True)
writer.csv("orders")

#--- a helper that may be a check, and a column's method
def require_id(frame: DataFrame) -> DataFrame:
    return frame.select("order_id")


require_id(orders)
#! require_id
orders["total"].cast("int")
#! cast
orders.show()
