import pandas as pd
from pyspark.sql import functions as F

orders = spark.table("orders")

#--- steps that hide behind brackets
totals = orders.groupBy("a").agg(
#! groupBy
    F.sum("b").alias("b"),  # net
)
def run(self):
    return spark.read.parquet("in").filter(
#! filter
        "a > 1"
    ).na.fill(0).select("a",
                        "b")

#--- the write at the end is part of the block
orders.na.drop().select(
#! drop
    "a",
).write.mode("append").saveAsTable("copy")

#--- wrapped, on one line, or a single step
totals = (
    orders
    .groupBy("a")
    .agg(F.sum("b"))
)
totals = orders.groupBy("a").agg(F.sum("b"))
orders.select(
    "a",
).show()
print(orders.distinct().select(
    "a",
))
(
    orders
    .distinct()
).limit(1).show()
(orders.distinct().limit(
    2
)).limit(1).show()

#--- lines that belong to a string or to the source
orders.filter("""
    a > 1
""").distinct()
spark.createDataFrame(
    [(1, 2)],
).toDF("a", "b").distinct()

#--- backslashes have their own rule
kept = orders.distinct() \
    .limit(1)

#--- two steps allowed
#: rules: { unwrapped-chain: { max: 2 } }
totals = orders.groupBy("a").agg(
    F.sum("b"),
)

#--- look-alikes
pd.read_csv("a.csv").groupby("a").agg(
    "sum",
)
