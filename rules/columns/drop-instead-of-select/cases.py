import pandas as pd
from pyspark.sql import DataFrame

orders = spark.table("orders")

#--- on a source or a parameter
orders.filter("a > 1").drop("a", "b")
#! drop
def trim(frame: DataFrame):
    return frame.drop(*names)
#! drop

#--- after a join, or perhaps after one
orders.join(other, "id").drop("a")
sales = orders.crossJoin(other)
sales.filter("a > 1").drop("a").drop("b")
orders.transform(enrich).drop("a")
if wanted:
    orders = orders.join(other, "id")
orders.drop("a")

#--- other kinds of drop
orders.na.drop()
orders.dropna().dropDuplicates()
pd.read_csv("a.csv").drop(columns="a")
orders.toPandas().drop("a", axis=1)
