import pandas as pd

orders = spark.table("orders")
customers = spark.table("customers")

#--- on a join's result
orders.join(customers, "id").distinct()
#! distinct
sales = orders.join(customers, "id", "left").drop("email")
sales.drop_duplicates(["order_id"])
#! drop_duplicates

#--- before the join, or about something else
orders.join(customers.distinct(), "id")
orders.join(customers, "id").select("country").distinct()
orders.join(customers, "id", "left_anti").distinct()
orders.join(customers, "id").unionByName(orders).distinct()

#--- look-alikes
pd.read_csv("a.csv").join(pd.read_csv("b.csv")).drop_duplicates()
