orders = spark.table("orders")
labels = spark.createDataFrame([("open", "Open")], ["status", "label"])

#--- small first
labels.join(orders, "status")
#! join
spark.table("customers").limit(10).join(orders, on="id", how="inner")
#! join

#--- large first, both small, or sides that cannot swap
orders.join(labels, "status")
labels.join(orders.limit(3), "status")
labels.join(orders, "status", "left")
spark.table("customers").join(orders, "id")
