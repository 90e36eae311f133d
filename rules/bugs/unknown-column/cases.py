import pytest
from pyspark.sql import Window
from pyspark.sql import functions as F
from pyspark.sql import types as T

table = spark.table("orders")
orders = table.select("id", "total", "day")

#--- dropped, renamed, left out or misspelt
orders.drop("day").select("day")
#! "day"
orders.withColumnRenamed("total", "amount").groupBy("id").agg(F.sum('total'))
#! 'total'
orders.select("id").withColumn("double", F.col("total") * 2)
#! "total"
orders.select(orders.totl, orders["dya"])
#! orders.totl
#! orders["dya"]
orders.withColumn("rank", F.rank().over(Window.partitionBy("shop").orderBy("day")))
#! "shop"
orders.selectExpr("id", "price * 2 AS double")
#! "price * 2 AS double"

#--- names as keys
orders.join(table, ["id", "shop"])
#! "shop"
orders.dropDuplicates(["shop"])
#! "shop"
orders.na.fill({"shop": 0})
#! "shop"
orders.write.partitionBy("shop").parquet("out")
#! "shop"

#--- through variables, branches and helpers
is_large = F.col("price") > 100
orders.withColumn("large", is_large)
#! is_large
def slim(frame):
    return frame.select("id")
table.transform(slim).select("total")
#! "total"
if recent:
    orders = orders.filter("day > 5")
orders.select("shop")
#! "shop"

#--- a column of an earlier frame
orders.withColumnRenamed("total", "amount").select(orders.total)
#! orders.total

#--- aggregates
orders.groupBy("id").agg(F.sum("total")).select("total")
#! "total"
orders.groupBy("id").agg(F.sum("total").alias("spent")).filter(F.col("day") > 5)
#! "day"
orders.groupBy("id").agg(F.sum("total")).select("sum(total)")
orders.groupBy("id").count().orderBy(F.max("day"), "count")
orders.groupBy(F.window("day", "1 day")).count().select("window.start")
orders.groupBy("id").pivot("day").count().select("monday")

#--- declared schemas
schema = T.StructType([T.StructField("id", T.LongType()), T.StructField("home", T.StructType().add("city", "string"))])
spark.createDataFrame(rows, schema).select("home.city", "home.street")
#! "home.street"
spark.createDataFrame(rows, "id long, `a.b` decimal(9, 2)").select("a.b")
#! "a.b"
spark.createDataFrame(rows, ["id", "name"]).select("age")
#! "age"
spark.read.csv("people.csv", schema="id long, name string").select("age")
#! "age"

#--- a schema from another file
from schemas import PEOPLE
spark.createDataFrame(rows, PEOPLE).select("age")
#! "age"
#=== schemas.py
from pyspark.sql.types import StringType, StructField, StructType
PEOPLE = StructType([StructField("name", StringType())])

#--- partition folders add to a reader's schema
people = spark.read.schema("id long, name string").parquet("people")
people.select("year", "_metadata.file_path")
people.select("nme")
#! "nme"

#--- letter case
orders.select("ID", F.col("Total"), orders["DAY"])
orders.select(orders.ID)
#! orders.ID

#--- a filter or sort looks behind a projection, but not behind an alias
orders.select("id").filter("total > 0").orderBy("day")
table.select("id").where(F.col("anything") > 0)
spark.sql("select id from orders").filter("total > 0")
orders.select("id").alias("o").filter("total > 0")
#! "total > 0"

#--- names that resolve in other ways
orders.select((F.col("total") * 2).alias("double"), F.col("double") + 1)
orders.withColumns({"double": F.col("total") * 2, "more": F.col("double") + 1})
orders.select("orders.id", "current_date")
orders.alias("o").join(orders.alias("p"), "id").select("p.id", "o.total")
orders.withColumn("label", F.when(F.col("total") > 0, "paid").otherwise("free"))
orders.select(F.date_format("day", "yyyy"), F.expr("datediff(month, day, day)"))
orders.select(F.expr("transform(array(1), x -> x + total)"))
orders.select(F.concat_ws(*["-", "id", "day"]))
orders.drop("shop").withColumnRenamed("shop", "store")

#--- columns that are not fully known
table.drop("day").select("shop")
table.select("id", *more).select("shop")
table.select("id", F.explode("pairs")).select("key")
orders.withColumn(name, F.lit(1)).select("shop")
enrich(orders).select("shop")
for name in names:
    orders = orders.withColumn(name, F.lit(0))
orders.select("shop")

#--- lists and schemas that change in place
names = ["id"]
names.append("shop")
table.select(names).select("shop")
schema = T.StructType([T.StructField("id", T.LongType())])
schema.add("shop", "string")
spark.createDataFrame(rows, schema).select("shop")

#--- code that checks first, or expects the error
if "shop" in orders.columns:
    orders.select("shop")
if set(wanted) <= set(orders.columns):
    orders.select("store")
with pytest.raises(Exception):
    orders.select("nothing")

#--- a file that changes how names resolve
spark.conf.set("spark.sql.caseSensitive", "true")
orders.withColumn("ID", F.lit(1)).drop("ID").select("id")

#--- another notebook may have assigned the frame
#: no-prelude
# Databricks notebook source
orders = spark.table("orders").select("id")

# COMMAND ----------

# MAGIC %run ./add_totals

# COMMAND ----------

totals = orders.select("total")
ids = totals.select("id")
#! "id"
