orders = spark.table("orders")
shops = spark.table("shops")

#--- dropping rows while transforming
#: path: sales/logic/transformation/shop.py
a = orders.where("total > 0").na.drop()
#! where
#! drop
b = orders.join(shops, "shop_id")
#! join

#--- keeping them
#: path: sales/logic/enrichment.py
a = orders.join(shops, "shop_id", "left").drop("code").fillna(0)
b = orders.join(shops, "shop_id", how)

#--- joining while aggregating
#: path: sales/logic/aggregation/daily.py
a = orders.filter("total > 0").join(shops, "shop_id", "left").groupBy("day").count()
#! join

#--- preprocessing
#: path: sales/logic/preprocessing/clean.py
a = orders.filter("total > 0").join(shops, "shop_id")

#--- a folder of that name elsewhere
#: path: transformation/clean.py
a = orders.filter("total > 0")
