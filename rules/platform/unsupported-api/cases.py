import pyspark
from pyspark.sql import DataFrame
from pyspark.sql import functions as F

orders = spark.table("orders")

#--- too new
#: spark-version: "3.3"
F.try_divide("a", "b")
#! try_divide
orders.withColumnsRenamed({"a": "b"})
#! withColumnsRenamed
F.ceiling("total")
#! ceiling
orders.withColumns({"a": F.ceil("total")})
spark.catalog.listFunctions()
orders.select(orders.offset)

#--- a parameter that is too new
#: spark-version: "3.5"
F.trim("name", F.lit("#"))
#! lit
F.floor("total", scale=2)
#! scale=2
F.trim("name")

#--- removed
#: spark-version: "4.0"
orders.to_koalas()
#! to_koalas
orders.pandas_api()

#--- the code asks first
#: spark-version: "3.5"
IS_NEW = pyspark.__version__ >= "4"
F.col("a").try_cast("int") if IS_NEW else F.col("a").cast("int")


def parse(column):
    if not hasattr(F, "parse_json"):
        return column
    return F.parse_json(column)


try:
    F.parse_json("a")
except AttributeError:
    pass

#--- any other branch
#: spark-version: "3.5"
if settings.variants:
    F.parse_json("a")
#! parse_json

#--- Spark Connect
#: platform: connect
orders.rdd.isEmpty()
#! rdd
spark.sparkContext.setLogLevel("WARN")
#! sparkContext
spark._jvm.java.lang.System.gc()
#! _jvm
pyspark.SparkContext()
#! pyspark.SparkContext
orders.cache().foreach(print)

#--- a notebook's context
#: platform: databricks-serverless
#: no-prelude
# Databricks notebook source
sc.parallelize([1])
#! sc

#--- Spark Connect 3.5
#: platform: connect
#: spark-version: "3.5"
orders.localCheckpoint()
#! localCheckpoint
isinstance(orders, DataFrame)
#! DataFrame

#--- serverless compute
#: platform: databricks-serverless
orders.cache()
#! cache
orders.createOrReplaceGlobalTempView("orders")
#! createOrReplaceGlobalTempView
spark.readStream.table("orders").writeStream.trigger(processingTime="1 minute")
#! processingTime="1 minute"
spark.readStream.table("orders").writeStream.trigger(availableNow=True)

#--- no version or platform
F.parse_json("a")
orders.to_koalas()
orders.cache().rdd

#--- a test that is skipped on other releases
#: spark-version: "3.5"
@pytest.mark.skipif(IS_OLD, reason="needs Spark 4")
def test_bad_codes():
    assert orders.select(F.col("code").try_cast("int")).first()

#--- caching in SQL
#: platform: databricks-serverless
spark.sql(f"CACHE TABLE {name}")
#! sql
spark.sql("select * from cache")
