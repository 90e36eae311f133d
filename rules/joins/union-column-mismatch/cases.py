from pyspark.sql import functions as F

orders = spark.table("orders").select("id", "total")
returns = spark.table("returns")

#--- another order
orders.union(returns.select("total", "id"))
#! union
orders.subtract(returns.select("TOTAL", "id"))
#! subtract
orders.join(spark.table("days").select("total", "day"), "total").union(returns.select("id", "total", "day"))
#! union

#--- a mirror image may be meant
orders.union(orders.select("total", "id"))
#! union

#--- another number
orders.unionAll(returns.select("id"))
#! unionAll
orders.intersect(orders.withColumn("day", F.lit(1)))
#! intersect

#--- other names
orders.unionByName(returns.select("id", "refund"))
#! unionByName

#--- sides that fit
orders.union(returns.select("ID", "refund"))
orders.union(returns.select("total", F.lit(0)))
orders.union(orders.select(F.col("total").alias("id"), F.col("id").alias("total")))
orders.unionByName(returns.select("Total", "id"))
orders.unionByName(returns.select("id"), allowMissingColumns=True)
orders.unionByName(returns.select("id"), lenient)

#--- columns that are not fully known
orders.union(returns)
orders.union(returns.select(F.explode("pairs")))
orders.union(returns.select("id", *more))
orders.union(spark.read.schema("id long").parquet("by_total"))
