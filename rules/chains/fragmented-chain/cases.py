import pandas as pd
from pyspark.sql import functions as F

orders = spark.table("orders")

#--- one name, assigned again and again
orders = orders.select("a", "b")
#! select
orders = orders.filter(orders.a > 1)

orders = orders.withColumn("c", F.lit(1))
orders = orders.join(other, "a")
orders.show()

#--- a new name each time, ending in a return
def spend(customers):
    large = orders.where("a > 1")
#! where
    buyers = large.select("id").distinct()
    matched = orders.join(buyers, "id")
    return matched.groupBy("id").count()

#--- three, or with a real chain among them
a = orders.filter("a > 1")
b = a.select("a")
c = b.limit(5)
c.show()
d = orders.filter("a > 1")
e = d.select("a").orderBy("a")
f = e.limit(5)
g = f.drop("a")

#--- a result that is used twice
a = orders.filter("a > 1")
b = a.select("a")
c = b.limit(5)
d = c.drop("a")
b.show()

#--- statements that do not feed each other
a = orders.filter("a > 1")
b = orders.filter("a > 2")
c = orders.filter("a > 3")
d = orders.filter("a > 4")

#--- each step is another kind of work
#: also: [mixed-chain]
a = orders.filter("a > 1")
b = a.withColumn("c", F.lit(1))
c = b.select("a", "c")
d = c.join(other, "a")

#--- steps in separate cells
#: no-prelude
# Databricks notebook source
a = spark.table("orders").filter("a > 1")
b = a.select("a")

# COMMAND ----------

c = b.limit(5)
d = c.drop("a")

#--- a limit of one
#: rules: { fragmented-chain: { max: 1 } }
if ready:
    a = orders.filter("a > 1")
#! filter
    b = a.select("a")

#--- look-alikes
a = pd.read_csv("a.csv").dropna()
b = a.drop("a")
c = b.drop("b")
d = c.drop("c")
