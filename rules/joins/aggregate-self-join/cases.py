from pyspark.sql import functions as F

orders = spark.table("orders")

#--- on the grouping keys
orders.join(orders.groupBy("buyer").agg(F.sum("total").alias("spend")), "buyer")
#! join
def with_sizes(frame):
    sizes = frame.groupby("buyer", "day").count().withColumnRenamed("count", "size")
    return sizes.join(frame.withColumn("a", F.lit(1)), ["day", "buyer"]), frame.join(sizes, ["day", "buyer"], "left")
#! join

#--- a window would not serve
orders.join(orders.groupBy("buyer").agg(F.countDistinct("item")), "buyer")
orders.join(orders.groupBy("buyer").pivot("status").count(), "buyer")
orders.join(orders.filter("paid").groupBy("buyer").count(), "buyer")
orders.join(orders.groupBy("buyer", "day").count(), "buyer")
orders.join(orders.groupBy("buyer").count(), "buyer", "left_anti")

#--- another frame
sizes = orders.groupBy("buyer").count()
spark.table("customers").join(sizes, "buyer")
orders = orders.filter("paid")
orders.join(sizes, "buyer")
