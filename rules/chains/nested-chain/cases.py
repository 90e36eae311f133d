import pandas as pd
from pyspark.sql import functions as F

orders = spark.table("orders")
customers = spark.table("customers")

#--- in a join or a set operation
customers.join(orders.where("a > 1").select("id").distinct(), "id")
#! where
customers.join(F.broadcast(orders.select("id").limit(5)), "id")
#! select
customers.unionByName(other=(orders.drop("a").withColumn("b", F.lit(1))))
#! drop

#--- one operation, or a name
customers.join(orders.select("id").distinct(), "id")
customers.join(orders.groupBy("id").count().alias("o"), "id")
customers.join(spark.read.format("csv").load("in").select("id").hint("broadcast"), "id")
large = orders.where("a > 1").select("id")
customers.join(large, "id")

#--- chains that are no frame, or no step's argument
customers.select(F.col("a").cast("int").alias("b"))
customers.limit(orders.where("a > 1").distinct().count())
print(orders.where("a > 1").select("id"))
local = pd.read_csv("a.csv")
local.join(local.dropna().drop("a"))

#--- two operations allowed
#: rules: { nested-chain: { max: 2 } }
customers.join(orders.where("a > 1").select("id"), "id")
