from pyspark.sql import Column, DataFrame, Window
from pyspark.sql import functions as F
import pandas as pd
import polars as pl

orders = spark.table("orders")
sheet = pd.read_csv("orders.csv")

#--- assigned, then used
paid = orders.filter("paid").show(5)  # a first look
#! show
paid.count()

#--- a long chain in a function
def load():
    paid = (
        orders
        .filter("paid")
        .createOrReplaceTempView("paid")
#! createOrReplaceTempView
    )
    return orders.join(paid, "order_id")

#--- chained
orders.printSchema().select("total")
#! printSchema

#--- a write
saved = orders.write.mode("overwrite").parquet("out")
#! parquet
saved["total"]

#--- on one path
if verbose:
    orders = orders.show()
#! show
orders.count()

#--- harmless
print(orders.show())
shown = orders.show()
print(shown)
result = orders.write.parquet("out")
result = spark.read.parquet("out")
result.count()
def save(frame: DataFrame):
    return frame.write.saveAsTable("orders")

#--- look-alikes
query = orders.writeStream.start()
query.awaitTermination()
figure = chart.show()
figure.save()

#--- returned where a frame is promised
def paid(frame: DataFrame) -> DataFrame:
    return frame.filter("paid").show()
#! show


def preview(frame: DataFrame) -> None:
    return frame.show()
