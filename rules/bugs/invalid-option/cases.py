import pandas as pd
from pyspark.sql import SparkSession
from pyspark.sql import functions as F

orders = spark.table("orders")
stream = spark.readStream.table("orders")

#--- join types
orders.join(orders, "id", "left outer")
#! "left outer"
orders.join(orders, on="id", how='innner')
#! 'innner'
orders.join(orders, on="id", how="natural")
#! "natural"

#--- modes
orders.write.mode("overwite").parquet("out")
#! "overwite"
orders.write.saveAsTable("out", mode="replace")
#! "replace"
stream.writeStream.outputMode("overwrite").start()
#! "overwrite"

#--- types
F.col("id").cast("str")
#! "str"
orders["id"].astype("int64")
#! "int64"
F.col("id").cast("IntegerType")
#! "IntegerType"
F.col("id").cast("uuid")
#! "uuid"

#--- option names
spark.read.option("headers", True).csv("in")
#! "headers"
spark.read.format("csv").options(infer_schema=True).load("in")
#! infer_schema
spark.read.csv("in", delimiter=";", inferschema=True)
#! delimiter
#! inferschema
stream.writeStream.format("delta").option("checkpoint_location", "state").start("out")
#! "checkpoint_location"
spark.readStream.format("kafka").option("kafka.auto.offset.reset", "earliest").load()
#! "kafka.auto.offset.reset"

#--- settings
spark.conf.set("spark.executor.memory", "8g")
#! "spark.executor.memory"

#--- accepted spellings
orders.join(orders, "id", "LEFT")
orders.join(orders, "id", "leftanti")
orders.join(orders, "id", how)
orders.write.mode("errorIfExists").parquet("out")
orders.write.mode(None).parquet("out")
F.col("id").cast("Long")
F.col("id").cast("decimal(10, 2)")
F.col("id").cast("array<string>")
spark.read.option("INFERSCHEMA", True).option("mode", "FAILFAST").csv("in", mode="PERMISSIVE")
spark.conf.set("spark.sql.shuffle.partitions", 8)
SparkSession.builder.config("spark.executor.memory", "8g")

#--- other connectors and libraries
spark.read.format("excel").option("headers", True).load("in")
spark.read.format("jdbc").option("user_name", "app").load()
spark.read.option("teamTag", "sales").csv("in")
pd.read_csv("in")["id"].astype("int64")
orders.toPandas().join(other, how="sideways")

#--- Python's types, and types that lack their size
whole = F.col("total").cast(int)
#! int
text = F.col("total").cast("varchar")
#! "varchar"
items = F.col("total").cast("array")
#! "array"
sized = F.col("total").cast("varchar(10)")
converted = pd.Series([1]).astype(int)

#--- units
days = F.date_trunc("days", "at")
#! "days"
day = F.trunc("at", "day")
#! "day"
swapped = F.date_trunc("at", "month")
#! "at"
months = F.trunc("at", "MM"), F.date_trunc("Month", "at")

#--- options of the default format, and a separator
orders.write.option("overwriteShema", True).saveAsTable("copy")
#! "overwriteShema"
people = spark.read.option("seperator", ";").csv("people.csv")
#! "seperator"
rows = spark.read.format(source).option("headers", True).load()

#--- a connector's own option called mode
spark.table("orders").write.format("hudi").options(mode="upsert").save("lake/orders")
