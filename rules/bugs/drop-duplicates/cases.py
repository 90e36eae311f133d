import pandas as pd
from pyspark.sql import functions as F

orders = spark.table("orders")

#--- a subset, in either spelling
save(orders.dropDuplicates(["customer_id"]))
#! dropDuplicates
latest = orders.select("customer_id", "total").drop_duplicates(subset=["customer_id"])
#! drop_duplicates

#--- whole rows
save(orders.dropDuplicates())
save(orders.dropDuplicates(None))
save(orders.dropDuplicates(orders.columns))

#--- only the keys are there
save(orders.select("a", "b").filter("a > 0").dropDuplicates(["b", "a"]))
def unique(keys):
    return orders.select(*keys).dropDuplicates(keys)

#--- only the keys are used
print(orders.dropDuplicates(["customer_id"]).count())
save(orders.dropDuplicates(["customer_id"]).select("customer_id"))

#--- a stream drops repeated deliveries this way
save(spark.readStream.table("events").withWatermark("at", "1 hour").dropDuplicates(["id", "at"]))

#--- look-alikes
pd.read_csv("orders.csv").drop_duplicates(["customer_id"])
orders.toPandas().drop_duplicates(subset=["customer_id"])

#--- the feature store forbids every one
#: presets: [feature-store]
orders.dropDuplicates()
#! dropDuplicates

#--- many keys, or parts cut from one source, are notices
orders.dropDuplicates(["customer_id", "day", "total"])
#! dropDuplicates
pairs = orders.select("id", "total")
pairs.filter("total > 9").union(pairs.filter("id < 5")).dropDuplicates(["id"])
#! dropDuplicates

#--- old and new rows of a table are a warning
orders.unionByName(spark.table("updates")).dropDuplicates(["id"])
#! dropDuplicates

#--- the result of Foundry's union_many is a notice
from transforms.verbs import dataframes

dataframes.union_many(*parts).dropDuplicates(["id"])
#! dropDuplicates
