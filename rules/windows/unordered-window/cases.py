from pyspark.sql import Column, DataFrame, Window
from pyspark.sql import functions as F
import pandas as pd
import polars as pl

orders = spark.table("orders")
sheet = pd.read_csv("orders.csv")

#--- needs an ordering
by_customer = Window.partitionBy("customer_id")
orders.select(F.row_number().over(by_customer), F.lag("total").over(by_customer))
#! over
#! over
position = F.dense_rank()
orders.select(position.over(Window.partitionBy("status").orderBy()))
#! over

#--- an arbitrary row
by_customer = Window.partitionBy("customer_id")
orders.select(F.first("total").over(by_customer), F.last("total", False).over(by_customer))
#! over
#! over

#--- ordered
by_customer = Window.partitionBy("customer_id")
orders.select(F.rank().over(by_customer.orderBy("total")), F.lead("total").over(Window.orderBy(*keys)))

#--- no order needed
by_customer = Window.partitionBy("customer_id")
orders.select(F.sum("total").over(by_customer), F.first("coupon", ignorenulls=True).over(by_customer))

#--- not all in view
def number(frame, window, keys):
    by_status = Window.partitionBy("status")
    if keys:
        by_status = by_status.orderBy(keys)
    return frame.select(F.row_number().over(window), F.row_number().over(by_status))

#--- look-alikes
pl.col("total").rank().over("status")
