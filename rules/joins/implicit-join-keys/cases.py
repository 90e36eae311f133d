import pandas as pd

orders = spark.table("orders")
customers = spark.table("customers")

#--- positional keys
orders.join(customers, ["id", "region"], how="left")
#! ["id", "region"]
orders.join(customers, (orders.buyer == customers.id), "left")
#! orders.buyer == customers.id

#--- fixed together with the join type
#: also: [implicit-join-type]
orders.join(customers, "id", "left")
#! "id"
orders.join(customers, "id")
#! "id"

#--- by keyword, absent or out of sight
orders.join(customers, on="id")
orders.join(customers)
orders.join(customers, *rest)

#--- look-alikes
pd.read_csv("a.csv").join(pd.read_csv("b.csv"), "id")
orders.rdd.join(customers.rdd, 8)
