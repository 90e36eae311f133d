import pandas as pd

orders = spark.table("orders")
customers = spark.table("customers")

#--- other spellings
orders.join(customers, on="id", how='left')
#! 'left'
orders.join(customers, "id", "LeftOuter")
#! "LeftOuter"

#--- the chosen spelling, and other joins
orders.join(customers, on="left", how="left_outer")
orders.join(customers, on="id", how="left_anti")
orders.join(customers, on="id", how=kind)
pd.read_csv("a.csv").join(pd.read_csv("b.csv"), how="left")

#--- a team that prefers the short one
#: rules: { join-type-spelling: { left: left } }
orders.join(customers, on="id", how="left")
orders.join(customers, on="id", how="left_outer")
#! "left_outer"
