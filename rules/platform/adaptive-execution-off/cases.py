from pyspark import SparkConf
from pyspark.sql import SparkSession

#--- every way to set it
spark.conf.set("spark.sql.adaptive.enabled", False)
#! False
SparkSession.builder.config("spark.sql.adaptive.skewJoin.enabled", "False").getOrCreate()
#! "False"
SparkSession.builder.config(map={"spark.sql.adaptive.enabled": "false"})
#! "false"
SparkConf().setAll([("spark.sql.adaptive.coalescePartitions.enabled", "false")])
#! "false"
spark.sql("SET spark.sql.adaptive.enabled = false")
#! "SET spark.sql.adaptive.enabled = false"

#--- on, unknown, or another setting
spark.conf.set("spark.sql.adaptive.enabled", "true")
spark.conf.set("spark.sql.adaptive.enabled", wanted)
spark.conf.set("spark.sql.ansi.enabled", "false")
cache.set("spark.sql.adaptive.enabled", "false")

#--- off around one query
spark.conf.set("spark.sql.adaptive.enabled", "false")
spark.table("orders").write.parquet("out")
spark.conf.set("spark.sql.adaptive.enabled", "true")

#--- tests
#: path: tests/conftest.py
spark.conf.set("spark.sql.adaptive.enabled", "false")
