import os

from pyspark.sql import Window
from pyspark.sql import functions as F

#--- the same path
orders = spark.read.parquet("lake/orders/")
orders.filter("total > 0").write.mode("overwrite").parquet("lake/orders")
#! parquet

#--- a path that is worked out at run time
def clean(root, settings):
    orders = spark.read.format("csv").load(os.path.join(root, "orders"))
    orders.dropna().write.csv(os.path.join(root, "orders"), mode="overwrite")
#! csv
    old = spark.read.parquet(f"{settings.root}/events")
    target = settings.root + "/events"
    spark.table("new").unionByName(old).write.format("parquet").mode("overwrite").save(target)
#! save

#--- a cache or a shuffle can hide the fault
orders = spark.read.parquet("lake/orders")
orders.distinct().write.parquet("lake/orders", mode="overwrite")
#! parquet
events = spark.read.parquet("lake/events")
events.cache()
events.write.parquet("lake/events", mode="overwrite")
#! parquet

#--- the same table
spark.table("orders").write.format("parquet").mode("overwrite").saveAsTable("orders")
#! saveAsTable

#--- a view of the same name
spark.read.csv("in").createOrReplaceTempView("orders")
spark.table("orders").write.format("parquet").mode("overwrite").saveAsTable("orders")

#--- emptying a path reads no rows
spark.read.parquet("lake/orders").limit(0).write.mode("overwrite").parquet("lake/orders")
spark.read.parquet("lake/orders").where("1 = 0").write.mode("overwrite").parquet("lake/orders")
spark.read.parquet("lake/orders").filter(F.lit(False)).write.mode("overwrite").parquet("lake/orders")

#--- other places and modes
orders = spark.read.parquet("lake/orders")
orders.write.mode("append").parquet("lake/orders")
orders.write.mode("overwrite").parquet("lake/orders_clean")
spark.table("orders").write.mode("overwrite").parquet("orders")

#--- the variable has changed
def move(path):
    orders = spark.read.parquet(path)
    path = next_version(path)
    orders.write.mode("overwrite").parquet(path)
    spark.read.parquet(fresh_path()).write.mode("overwrite").parquet(fresh_path())

#--- table formats, and a default that may be one
spark.read.format("delta").load("lake/orders").write.format("delta").mode("overwrite").save("lake/orders")
spark.table("orders").write.mode("overwrite").saveAsTable("orders")

#--- the rows no longer come from those files
orders = spark.read.parquet("lake/orders")
orders.localCheckpoint().write.mode("overwrite").parquet("lake/orders")
orders.write.parquet("lake/staging")
spark.read.parquet("lake/staging").write.mode("overwrite").parquet("lake/orders")

#--- a dynamic overwrite swaps partitions at the end
orders = spark.read.parquet("lake/orders")
orders.write.partitionBy("day").option("partitionOverwriteMode", "dynamic").mode("overwrite").parquet("lake/orders")

#--- a path with no format named is a warning
spark.read.load("lake/orders").write.mode("overwrite").save("lake/orders")
#! save
spark.read.parquet("lake/events").write.save("lake/events", mode="overwrite")
#! save
spark.read.format("delta").load("lake/stock").write.mode("overwrite").save("lake/stock")
spark.read.load("lake/users").write.format(chosen).mode("overwrite").save("lake/users")

#--- on Databricks the default is Delta
#: platform: databricks
spark.read.load("lake/orders").write.mode("overwrite").save("lake/orders")

#--- the file sets the default
spark.conf.set("spark.sql.sources.default", "delta")
spark.read.load("lake/orders").write.mode("overwrite").save("lake/orders")

#--- a shuffle inside a column is a warning
orders = spark.read.parquet("lake/orders")
orders.withColumn("n", F.count("id").over(Window.partitionBy("buyer"))).write.parquet("lake/orders", mode="overwrite")
#! parquet
spark.read.parquet("lake/marks").select(F.max("day")).write.parquet("lake/marks", mode="overwrite")
#! parquet

#--- so is a cache by name
orders = spark.read.parquet("lake/orders")
orders.createOrReplaceTempView("current")
spark.catalog.cacheTable("current")
orders.write.parquet("lake/orders", mode="overwrite")
#! parquet

#--- so is a place that may have moved
def step(job):
    orders = spark.read.parquet(job.path)
    job.advance()
    orders.write.parquet(job.path, mode="overwrite")
#! parquet

orders = spark.table("orders")
spark.sql("USE archive")
orders.write.format("parquet").mode("overwrite").saveAsTable("orders")
#! saveAsTable
