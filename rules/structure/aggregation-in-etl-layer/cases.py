import pandas as pd
from pyspark.sql import Window
from pyspark.sql import functions as F

orders = spark.table("orders")

#--- work across rows
#: path: etl/fact/orders/main.py
a = orders.groupby("day").agg(F.sum("total"))
#! groupby
b = orders.select(F.max("total")).distinct()
#! max
#! distinct
c = orders.select(F.sum("total").over(Window.partitionBy("day")))
#! over

#--- row by row, and look-alikes
#: path: etl/fact/orders/main.py
a = orders.select(F.greatest("total", "fee")).filter("total > 0")
b = pd.read_csv("orders.csv").groupby("day").sum()

#--- duplicates in preprocessing
#: path: etl/fact/orders/logic/preprocessing/clean.py
a = orders.dropDuplicates(["id"])

#--- a cube
#: path: cube/sales/etl.py
a = orders.groupBy("day").count()
