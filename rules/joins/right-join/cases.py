import pandas as pd

orders = spark.table("orders")
customers = spark.table("customers")

#--- every spelling
customers.join(orders, "id", "right")
#! "right"
customers.join(orders, on="id", how='right_outer')
#! 'right_outer'
customers.filter("active").join(orders, on="id", how="RightOuter")
#! "RightOuter"
KEEP_ORDERS = "right"
customers.join(orders, on="id", how=KEEP_ORDERS)
#! KEEP_ORDERS

#--- other joins
orders.join(customers, on="right", how="left")
orders.join(customers, "right")
orders.join(customers, on="id", how=kind)

#--- look-alikes
pd.read_csv("a.csv").join(pd.read_csv("b.csv"), how="right")
