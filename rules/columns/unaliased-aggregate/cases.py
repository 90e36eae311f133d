import pandas as pd
from pyspark.sql import functions as F

orders = spark.table("orders")

#--- in agg or select
totals = orders.groupBy("a").agg(
    F.sum("amount"),
#! sum
    F.count("*"),
#! count
    F.countDistinct(F.col("id")),
#! countDistinct
    F.round(F.avg("amount"), 2),
#! round
    F.max("amount").cast("int"),
#! cast
    F.min("amount").alias("least"),
)
totals.orderBy("a").write.saveAsTable("totals")
orders.select(F.max("a") - F.min("a")).printSchema()
#! F.max("a") - F.min("a")

#--- the short forms
orders.groupBy("a").mean("amount").write.saveAsTable("means")
#! mean
totals = orders.groupBy("a").agg({"amount": "sum"})
#! {"amount": "sum"}

#--- no fix where the generated name is in use
totals = orders.groupBy("a").agg(F.sum("amount")).orderBy("sum(amount)")
#! sum

#--- named
total = F.sum("amount").alias("total")
a = orders.groupBy("a").agg(total, F.max("b").alias(name), F.min("b").name("c"), *others, helper(F.sum("b")))
b = orders.groupBy("a").count()
c = orders.groupBy("a").pivot("status").agg(F.sum("amount"))
d = orders.groupBy("a").pivot("status").sum("amount")
e = orders.withColumn("total", F.sum("amount").over(window))
f = orders.select("sum", F.lower("a"), F.expr("sum(amount) as total"))

#--- the name does not last
latest = orders.agg(F.max("at")).first()[0]
totals = orders.groupBy("a").agg(F.sum("amount"))
totals.orderBy("a").show()
display(totals)
a = orders.groupBy("a").sum("amount").withColumnRenamed("sum(amount)", "total")
b = orders.groupBy("a").agg(F.sum("amount")).toDF("a", "total")
c = a.union(orders.groupBy("a").agg(F.sum("amount")))
d = orders.select(F.sum("amount")).rdd.map(list)

#--- look-alikes
a = pd.read_csv("a.csv").groupby("a").agg({"amount": "sum"})
b = orders.toPandas().groupby("a").sum()
