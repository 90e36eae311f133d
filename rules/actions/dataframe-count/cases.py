import pandas as pd
from pyspark.sql import functions as F

orders = spark.table("orders")

#--- the action
print(orders.count())
#! count
orders.groupBy("status").count().count()
#! count

#--- lazy counts
orders.groupBy("status").count()
by_status = orders.groupby("status")
by_status.count()
orders.agg(F.count("*"))

#--- look-alikes
orders.columns.count("id")
"banana".count("a")
pd.read_csv("orders.csv").count()
orders.toPandas().count()
orders.rdd.count()
unknown.count()
