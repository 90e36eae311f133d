import pandas as pd
from pyspark.sql import DataFrame
from pyspark.sql import functions as F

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

#--- clearing a clash before a join
orders.drop("name").join(other, "id")
slim = spark.table("customers").drop("name")
orders.join(slim, "id")

#--- working columns
orders.withColumn("roll", F.rand()).filter("roll < 0.1").drop("roll")
orders.withColumn("roll", F.rand()).drop("roll", "coupon")
#! drop
orders.withColumn("coupon", F.trim("coupon")).filter("coupon = 'x'").drop("coupon")
#! drop

#--- tests
#: path: tests/test_orders.py
orders.drop("loaded_at")

#--- other kinds of drop
orders.na.drop()
orders.dropna().dropDuplicates()
pd.read_csv("a.csv").drop(columns="a")
orders.toPandas().drop("a", axis=1)
