from pyspark.sql import Column, DataFrame, Window
from pyspark.sql import functions as F
import pandas as pd
import polars as pl

orders = spark.table("orders")
sheet = pd.read_csv("orders.csv")

#--- methods
orders.merge(other, on="id")
#! merge
orders.filter("paid").sort_values("total")
#! sort_values
orders["total"].mean()
#! mean
orders.filter(orders.coupon.isna())
#! isna
orders.groupby("status").size()
#! size
orders.groupby("status")["total"]
#! "total"

#--- properties
rows, width = orders.shape
#! shape
print(orders.shape, orders.shape[0], len(orders))
#! shape
#! shape
#! len
if not orders.empty:
#! empty
    orders.iloc[0], orders.loc[:, "total"]
#! iloc
#! loc

#--- assignment
orders["doubled"] = orders["total"] * 2  # gross
#! orders["doubled"]
orders["source"] = "web"
#! orders["source"]
del orders["coupon"]
#! orders["coupon"]
orders.columns = [name.lower() for name in names]
#! columns

#--- no fix for another scope's variable
def double():
    orders["doubled"] = F.col("total") * 2
#! orders["doubled"]

#--- keywords
orders.drop(columns=["coupon"])
#! columns
orders.dropna(inplace=True)
#! inplace

#--- only an annotation says so
def share(frame: DataFrame):
    size = len(frame)
#! len
    return frame.withColumn("share", F.col("total") / size)

#--- pandas code with Spark's annotation
def first_rate(rates: DataFrame):
    return rates.drop("note").iloc[0]

#--- columns with those names
orders.select(orders.shape, orders.loc["lat"], orders.shape[0]).filter(orders.empty)
is_round = orders.shape == "round"
height = orders.shape[0]
orders.select(height, orders.values, orders.index, orders.total.astype("int"))

#--- one parameter for both libraries
def size(frame, on_spark):
    return frame.toPandas().size if on_spark else frame.shape[0]

def count(frame: DataFrame):
    return len(frame) if hasattr(frame, "iloc") else frame.count()

#--- added by this file
DataFrame.merge = DataFrame.join
orders.merge(orders)

#--- pandas itself
sheet["doubled"] = sheet.shape[0]
orders.pandas_api().merge(other).iloc[0]
orders = orders.toPandas()
orders["doubled"] = len(orders)

#--- an annotation alone, in a file without pandas
#: no-prelude
from pyspark.sql import DataFrame


def size(orders: DataFrame):
    return orders.shape[0]
#! shape


def wrong_import(sheet: DataFrame):
    return sheet.sort_values("total").merge(sheet.iloc[:5])

#--- accessors
names = orders["name"].str.lower()
#! str
field = orders["labels"].str.contains("a")
lowered = sheet["name"].str.lower()
