import pandas as pd
from pyspark.sql import SparkSession
from pyspark.sql import functions as F

orders = spark.table("orders")

#--- one finding, on the sixth step
kept = (
    orders
    .filter("a > 1")
    .select("a", "b")
    .na.fill(0)
    .groupBy("a")
    .count()
    .orderBy("a")
#! orderBy
    .limit(5)
)
orders.distinct().drop("a").drop("b").drop("c").drop("d").na.fill(0).write.saveAsTable("t")
#! fill
orders.distinct().drop("a").drop("b").drop("c").groupBy("d").count().show()
#! count

#--- five steps, with a read before and a write or an action after
spark.read.format("csv").option("a", 1).load("in").distinct().drop("a").drop("b").drop("c").drop("d").write.save("o")
orders.distinct().drop("a").drop("b").drop("c").drop("d").count()
first = orders.distinct().drop("a").drop("b")
second = first.drop("c").drop("d").drop("e")
orders.distinct().drop("a").drop("b").join(orders.drop("c").drop("d").drop("e"), "id")

#--- chains of other things
SparkSession.builder.appName("a").config("a", 1).config("b", 1).config("c", 1).config("d", 1).getOrCreate()
F.when(a, 1).when(b, 2).when(c, 3).when(d, 4).when(e, 5).otherwise(6).alias("n")
pd.read_csv("a.csv").drop("a").drop("b").drop("c").drop("d").drop("e").drop("f")
orders.distinct().toPandas().drop("a").drop("b").drop("c").drop("d").drop("e")

#--- Pylint's limit, code and name
#: rules: { long-chain: { max: 3 } }
orders.distinct().drop("a").drop("b").limit(1)
#! limit
orders.distinct().drop("a").drop("b").limit(1)  # pylint: disable=E1085
kept = (  # pylint: disable=chained-function-length
    orders.distinct().drop("a").drop("b").limit(1)
)
