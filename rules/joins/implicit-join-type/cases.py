import os

import pandas as pd
from pyspark.sql import functions as F

orders = spark.table("orders")
customers = spark.table("customers")

#--- missing or positional
orders.join(customers, 'id')
#! join
orders.join(customers, "id", "left")
#! "left"
orders.join(
#! join
    customers,
    on="id",  # the natural key
)

#--- stated, or possibly stated
orders.join(customers, "id", how="left")
orders.join(customers, **settings)
orders.join(*arguments)
orders.join(customers)

#--- look-alikes
", ".join(orders.columns)
os.path.join("a", "b")
pd.read_csv("a.csv").join(pd.read_csv("b.csv"), "id")
orders.toPandas().join(other, "id")
