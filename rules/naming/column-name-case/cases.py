import polars as pl
from pyspark.sql import functions as F
from pyspark.sql import types as T

orders = spark.table("orders")

#--- every way to name a column
#: presets: [vnlife]
KEY = "OrderKey"
a = orders.withColumn(KEY, F.lit(1)).withColumnRenamed("ID", "orderId")
#! KEY
#! "orderId"
b = orders.withColumns({"Tax": F.lit(0), "fee": F.lit(0)}).withColumnsRenamed({"A": "B"})
#! "Tax"
#! "B"
c = orders.select(F.sum("total").alias("SUM")).toDF("Revenue")
#! "SUM"
#! "Revenue"
d = orders.selectExpr("total * 2 AS Doubled")
#! "total * 2 AS Doubled"
SCHEMA = T.StructType([T.StructField("ID", T.LongType())])
#! "ID"

#--- names that came with the data
a = orders.withColumn("Total", F.col("Total").cast("long")).select("OrderId", F.col("Day").alias("day"))
RAW = T.StructType([T.StructField("Body", T.StructType([T.StructField("ID", T.LongType())]))])
b = spark.read.schema(RAW).json("orders.json").alias("Orders")

#--- look-alikes
a = pl.read_csv("orders.csv").select(pl.col("total").alias("Total"))
