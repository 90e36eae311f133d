from pyspark.sql import functions as F

orders = spark.table("orders")

#--- before removing duplicates
orders.orderBy(F.desc("day")).dropDuplicates(["id"])
#! dropDuplicates
ordered = orders.sort("day")
ordered.drop_duplicates(subset=["id"])
#! drop_duplicates

#--- before grouping
orders.orderBy("day").groupBy("id").agg(F.first("total").alias("opening"))
#! agg
orders.sort("id", "day").filter("total > 0").groupBy("id").agg(F.count("*"), F.collect_list("total"))
#! agg
orders.orderBy("day").groupBy("id").agg({"total": "last"})
#! agg

#--- before another sort
orders.orderBy("day").orderBy("id")
#! orderBy
orders.sort("day").select("id", "day").sort(F.desc("id"))
#! sort

#--- the order does not matter
orders.orderBy("day").dropDuplicates()
orders.orderBy("day").groupBy("id").agg(F.sum("total"))
orders.orderBy("id").groupBy("id").agg(F.first("name"))
orders.orderBy("day").groupBy("id").agg(F.sort_array(F.collect_list("total")))
orders.orderBy("day").orderBy("id", "day")

#--- the order is used
orders.orderBy("day").limit(5).orderBy("id")
orders.orderBy("day").withColumn("n", F.monotonically_increasing_id()).orderBy("id")
orders.orderBy("day").agg(F.first("total"))
orders.dropDuplicates(["id"]).orderBy("day")
by_day = orders.orderBy("day")
by_day.show()
by_day.orderBy("id").show()

#--- a value that is carried along beside a sum is a notice, and a renamed one is not
orders.orderBy("day").groupBy("shop").agg(F.sum("total"), F.first("region").alias("region"))
#! agg
orders.orderBy("day").groupBy("shop").agg(F.sum("total"), F.first("price").alias("opening"))
#! agg
