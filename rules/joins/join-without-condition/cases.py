import pandas as pd
from pyspark.sql import functions as F

orders = spark.table("orders")
customers = spark.table("customers")

#--- no keys
orders.join(customers)
#! join
orders.join(customers, on=None, how="left")
#! join
orders.join(customers).filter(F.col("status") == "open")
#! join
orders.join(customers.limit(50))
#! join

#--- keys, or maybe keys
orders.join(customers, "id")
orders.join(customers, on=keys)
orders.join(customers, **settings)

#--- a product on purpose
orders.crossJoin(customers)
orders.join(customers, how="cross")
orders.join(F.broadcast(orders.agg(F.max("total").alias("top"))))
orders.join(customers.limit(1).select("name"))

#--- an equality follows
orders.join(customers).where(orders.buyer == customers.id)
pairs = orders.join(customers).withColumn("seen", F.lit(True))
pairs.filter("buyer = id AND total > 0")
orders.join(customers).filter(matches(orders, customers))

#--- look-alikes
", ".join(orders.columns)
pd.read_csv("a.csv").join(pd.read_csv("b.csv"))
orders.rdd.join(customers.rdd)

#--- one row stays one row
totals = spark.table("sales").agg(F.sum("total").alias("total")).fillna(0).persist()
spark.table("sales").join(totals)
