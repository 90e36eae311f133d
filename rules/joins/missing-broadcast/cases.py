from pyspark.sql import functions as F

orders = spark.table("orders")
labels = spark.createDataFrame([("open", "Open")], ["status", "label"])

#--- a small side
orders.join(labels, "status", "left")
#! join
labels.join(orders, "status")
#! join
orders.join(spark.table("customers").limit(100).select("id"), "id", "left_semi")
#! join

#--- a table that the config lists, in a file with no functions imported
#: no-prelude
#: rules: { missing-broadcast: { small-tables: [calendar] } }
spark.table("orders").join(spark.read.table("shop.calendar"), "day")
#! join
spark.table("orders").join(spark.table("old_calendar"), "day")

#--- hinted
orders.join(F.broadcast(labels), "status")
orders.join(labels.hint("merge"), "status")

#--- not known to be small
orders.join(spark.table("customers"), "id")
orders.join(spark.table("customers").limit(5_000_000), "id")
orders.join(spark.createDataFrame(rows), "id")
orders.join(labels.select(F.explode("codes")), "col")

#--- nothing to gain
labels.join(orders, "status", "left")
orders.join(labels, "status", "full")
labels.join(orders.limit(5), "status")
