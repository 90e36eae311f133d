from pyspark.sql import DataFrame
from pyspark.sql import functions as F

orders = spark.table("orders")

#--- one action
def export():
    paid = orders.filter("total > 0").cache()
#! cache
    print(paid.columns)
    paid.select(paid.id, paid["total"]).write.mode("overwrite").parquet("out")
    paid.unpersist()

#--- a statement of its own, and a join
def export():
    paid = orders.filter("total > 0")
    paid.persist()
#! persist
    orders.join(F.broadcast(paid), "id").count()

#--- a chain over several lines
total = (
    orders.filter("total > 0")
    .cache()
#! cache
    .count()
)

#--- two reads
def export():
    paid = orders.filter("total > 0").cache()
    paid.count()
    paid.write.parquet("out")
    large = orders.filter("total > 9").cache()
    names = large.select("name")
    names.union(names).count()

#--- the receiver shares the cache
def export():
    paid = orders.filter("total > 0")
    paid.cache().count()
    paid.write.parquet("out")

#--- one action that reads twice, and a loop
def export(days):
    paid = orders.filter("total > 0").cache()
    paid.orderBy("total").write.parquet("out")
    large = orders.filter("total > 9").cache()
    for day in days:
        large.filter(F.col("day") == day).count()

#--- it leaves the function
def prepare(self, given: DataFrame):
    given.cache().count()
    self.paid = orders.filter("total > 0").cache()
    self.paid.count()
    large = orders.filter("total > 9").cache()
    train(large)
    small = orders.filter("total < 9").cache()
    small.createOrReplaceTempView("small")
    small.count()
    free = orders.filter("total = 0").cache()
    free.count()
    return free.select("id")

#--- a whole table is cached for every reader
spark.table("customers").cache().count()

#--- corrupt records need a cache
raw = spark.read.json("in").cache()
raw.filter(F.col("_corrupt_record").isNotNull()).count()

#--- later cells may use it
#: no-prelude
# Databricks notebook source
paid = spark.table("orders").filter("total > 0").cache()
paid.count()

#--- a whole table that nothing else reads
def export():
    rates = spark.table("rates").cache()
#! cache
    rates.write.parquet("out")

#--- a whole table that SQL or another read also uses
def report():
    rates = spark.table("rates").cache()
    rates.count()
    spark.sql("SELECT max(rate) FROM rates").show()
    users = spark.table("users").cache()
    users.count()
    spark.table("users").show()
