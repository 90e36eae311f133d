from pyspark.sql import functions as F

orders = spark.table("orders")

#--- work after it
orders.repartition(1).join(spark.table("customers"), "customer_id")
#! repartition
single = orders.coalesce(numPartitions=1)
#! coalesce
single.groupBy("status").count()

#--- coalesce reaches back
orders.withColumn("net", F.col("total") * 0.8).select("net").coalesce(1).write.csv("out")
#! coalesce
orders.coalesce(1).write.csv("out")
#! coalesce

#--- the right ways to write one file
orders.filter("total > 0").repartition(1).write.csv("out")
orders.groupBy("status").count().coalesce(1).write.csv("out")
orders.filter("total > 0").orderBy("total").coalesce(1).write.csv("out")
orders.filter("total > 0").cache().coalesce(1).write.csv("out")

#--- few rows, more partitions, and the function
orders.limit(10).filter("total > 0").coalesce(1)
orders.filter("total > 0").coalesce(8).distinct()
F.coalesce(F.col("total"), F.lit(1))
