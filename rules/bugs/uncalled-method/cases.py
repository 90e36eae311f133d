from pyspark.sql import Column, DataFrame, Window
from pyspark.sql import functions as F
import pandas as pd
import polars as pl

orders = spark.table("orders")
sheet = pd.read_csv("orders.csv")

#--- column methods
orders.filter(F.col("coupon").isNull)
#! isNull
orders.filter((orders.total > 5) & ~orders.coupon.isNotNull).orderBy([F.col("total").desc])
#! isNotNull
#! desc
orders.select(F.col("total").cast)
#! cast

#--- functions
orders.withColumn("today", F.current_date)
#! current_date

#--- frame methods
if orders.isEmpty or orders.count == 0:
#! isEmpty
#! count
    orders.distinct.count()
#! distinct
for row in orders.collect:
#! collect
    orders.union(orders.distinct).withColumn("rows", F.lit(orders.count))
#! distinct
#! count

#--- a field with a method's name
counts = orders.groupBy("status").count()
counts.filter(counts.count > 1).orderBy(counts.count.desc())
#! count
#! count
busy = counts.first().count > 5
#! count
orders.select(orders.customer.name)
#! name

#--- does nothing
orders.cache
#! cache
print(orders.count, f"{orders.count} rows")
#! count
#! count

#--- methods as values
from functools import reduce
reduce(DataFrame.unionByName, [orders, orders])
orders.transform(DataFrame.distinct).select(F.transform("names", F.upper))
action = orders.show if verbose else orders.count
timed(orders.count)
orders.count.__doc__
orders.count.assert_called_once()
aggregate = F.sum
if aggregate == F.sum or aggregate in [F.min, F.max]:
    pass
if orders.isStreaming and orders.columns:
    pass

#--- a column on a release without that method
#: spark-version: "3.5"
orders.filter(orders.zip == "10115")

#--- a method on a release that has it
#: spark-version: "4.3"
orders.filter(orders.zip == "10115")
#! zip

#--- look-alikes
sheet[sheet.total.isnull]
if basket.count > 1:
    pass

#--- a type's class
from pyspark.sql.types import LongType, StringType, StructField

field = StructField("name", StringType, True)
#! StringType
whole = F.col("total").cast(LongType)
#! LongType
is_text = isinstance(field.dataType, StringType)
types = {"name": StringType}

#--- a property that is called
names = orders.columns()
#! columns
rates = spark.read().csv("rates.csv")
#! read
text = open("rates.csv").read()
typed = spark.read.schema("id long").csv("rates.csv")
