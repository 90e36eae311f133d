from pyspark.sql import functions as F

orders = spark.table("orders")
customers = spark.table("customers")

#--- a finer grain than the keys
daily = orders.groupBy("id", "day").count()
customers.join(daily, "id", "left")
#! join
customers.join(F.broadcast(daily.select("id", "count")), customers.id == daily.id, "left_outer")
#! join
customers.join(orders.select("id", "status").distinct(), ["id"], "left")
#! join
customers.join(orders.dropDuplicates(["id", "status"]), "id", "left")
#! join

#--- exploded, or repeated in plain sight
customers.join(orders.withColumn("item", F.explode("items")), "id", "left")
#! join
customers.join(spark.createDataFrame([("fr", "EUR"), ("fr", "XPF")], "country string, money string"), "country", "left")
#! join

#--- unique on the keys
customers.join(orders.groupBy("id", "day").count(), ["day", "ID"], "left")
customers.join(orders.groupBy("id").pivot("day").count(), "id", "left")
customers.join(spark.createDataFrame([("fr", "EUR"), ("de", "EUR")], ["country", "money"]), "country", "left")

#--- not shown by the code
customers.join(orders, "id", "left")
customers.join(orders.groupBy("id", "day").count().filter("day = current_date()"), "id", "left")
customers.join(orders.withColumn("id", F.explode("ids")), "id", "left")
customers.join(orders.select(F.explode("ids").alias("id")), "id", "left")
customers.join(orders.groupBy(*keys).count(), "id", "left")

#--- other joins
customers.join(orders.groupBy("id", "day").count(), "id", "inner")
customers.join(orders.groupBy("id", "day").count(), "id", "left_semi")
