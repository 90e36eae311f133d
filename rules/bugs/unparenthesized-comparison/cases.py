from pyspark.sql import Column, DataFrame, Window
from pyspark.sql import functions as F
import pandas as pd
import polars as pl

orders = spark.table("orders")
sheet = pd.read_csv("orders.csv")

#--- no parentheses
orders.filter(F.col("total") > 100 & F.col("status") == "paid")
#! &
orders.filter(
    orders.status == "open"  # still to pay
    | orders.coupon.isNull() & ~orders.total < 5
#! |
)

#--- one side only
orders.filter((F.col("total") > 100) & F.col("status") == "paid")
#! &
orders.filter(F.col("total") >= limit | F.col("coupon").isNull())
#! |

#--- a chain with an unknown middle
orders.filter(F.col("total") > low & other < high)
#! &

#--- booleans, which run
orders.filter(F.col("paid") & F.col("sent") == False)
#! &
orders.filter(F.col("paid") | F.col("sent") == F.col("billed"))
#! |

#--- a bit mask has no fix
orders.filter(F.col("flags") & 4 == 4)
#! &

#--- negation
orders.filter(~F.col("status") == "paid")
#! ~

#--- near misses
orders.filter(~(F.col("status") == "paid") & (~F.col("paid") == F.col("sent")) & (~F.col("paid") == "true"))
orders.filter((F.col("total") > 100) & (F.col("status") == "paid"))
orders.filter((F.col("paid") & F.col("sent")) == False)
orders.filter(F.col("paid") & F.col("sent") == True)
orders.filter(F.col("flags") == READ | WRITE)
sheet[sheet.total > 100 & sheet.paid]
ready = mode & 4 == 4
