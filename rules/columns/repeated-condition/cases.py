import pandas as pd
from pyspark.sql import functions as F

orders = spark.table("orders")
a, b, c = F.col("a"), F.col("b"), F.col("c")

#--- a repeat that adds nothing
orders.filter((F.col("a") > 1) & (b > 1) & (F.col('a')>1))
#! F.col('a')>1
orders.select(a.isNull() | (a.isNull() | c))
#! a.isNull()

#--- a repeat in another branch
orders.filter(((a > 1) & (b > 1)) | ((a > 1) & (c > 1)))
#! a > 1

#--- a combination used twice, in any order
orders.filter((a == "x") & F.col("today") & (c == 1))
def later():
    return orders.filter((c == 2) & F.col("today") & (a == "x"))
#! (c == 2) & F.col("today") & (a == "x")

#--- not the same
orders.filter((a > 1) & (a > 2) & (a >= 1) & (F.col("a") == "1") & (F.col("a") == 1))
orders.filter((a.isNull() & ~b.isNull()) | (~a.isNull() & b.isNull()))
orders.filter((F.rand() < 0.5) & (F.rand() < 0.5))
orders.filter((b > 5) & (c > 5))
orders.filter((b > 5) | (c > 5))
orders.filter((b > 5) & (c > 6))

#--- the same words with other values
def first(limit):
    return orders.filter((a > limit) & (b > limit))
def second(limit):
    return orders.filter((a > limit) & (b > limit))

#--- already named
orders.filter((a & b) | (a & c))
orders.filter(a & b & (c > 1))
orders.filter(a & b & (c > 2))

#--- three must be shared
#: rules: { repeated-condition: { min-shared: 3 } }
orders.filter((a > 1) & (b > 1))
orders.filter((a > 1) & (b > 1))

#--- one condition, filtered on twice
#: presets: [vnlife]
paid = orders.filter(F.col("is_paid"))
paid_returns = spark.table("returns").where(F.col('is_paid'))
#! F.col('is_paid')
orders.filter(b.isNotNull()).filter(c)
paid.filter(b.isNotNull()).filter(c)

#--- one condition is too little by default
orders.filter(F.col("is_paid"))
orders.filter(F.col("is_paid"))

#--- look-alikes
local = pd.read_csv("a.csv")
local[(local.a > 1) & (local.a > 1)]
flags = x | x
