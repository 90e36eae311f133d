import polars as pl
from pyspark.sql import Window
from pyspark.sql import functions as F
from pyspark.sql.functions import col

orders = spark.table("orders")

#--- functions that take a name
F.sum(F.col("amount"))
#! F.col("amount")
F.concat_ws("-", col('a'), F.lit("x"))
#! col('a')
F.date_add(start=F.column(name), days=1)
#! F.column(name)
F.array_contains(F.col("tags"), F.col("tag"))
#! F.col("tags")

#--- steps that take a name
orders.select([F.col("a"), F.col("b").alias("c")])
#! F.col("a")
orders.groupby(F.col("a")).count().sort(F.col("count").desc())
#! F.col("a")

#--- a string would be a value, or would not do
F.when(F.col("flag"), F.col("a")).otherwise(F.col("b"))
F.lit(F.col("a"))
F.regexp_replace("a", F.col("pattern"), F.col("replacement"))
F.from_utc_timestamp("at", F.col("zone"))
F.st_asbinary("shape", F.col("endianness"))
F.sum(F.col("a") + 1)
F.col("a").contains(F.col("b"))
orders.withColumn("b", F.col("a")).filter(F.col("flag")).drop(F.col("t.a"))
orders.agg(F.col("a"))
Window.partitionBy(F.col("a"))
helper(F.col("a"))

#--- Spark 2
#: spark-version: "2.4"
F.lower(F.col("a"))

#--- look-alikes
pl.read_csv("a.csv").select(pl.col("a"))
pl.sum(pl.col("a"))
