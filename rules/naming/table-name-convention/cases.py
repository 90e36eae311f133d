import os

orders = spark.table("orders")

#--- repeated folders and databases
orders.write.parquet(f"s3://{bucket}/etl/fact/fact_orders/date={day}")
#! f"s3://{bucket}/etl/fact/fact_orders/date={day}"
target = os.path.join(root, "dim", "shop_dim", "current")
orders.write.format("delta").save(target)
#! target
orders.writeTo("lake.cube.cube_sales").append()
#! "lake.cube.cube_sales"

#--- mapping tables
orders.write.parquet("etl/map/shop_region")
#! "etl/map/shop_region"
orders.write.saveAsTable("map.map_shop_region")
#! "map.map_shop_region"

#--- names that fit
orders.write.parquet("etl/fact/factory_orders")
orders.write.parquet("etl/map/shop_region_map")
orders.write.parquet("s3://sales/sales_daily")
orders.write.saveAsTable("fact_orders")
orders.write.json("exports/2024/orders_2024")

#--- reads, and names that are not known
spark.read.parquet("etl/fact/fact_orders")
orders.write.parquet("etl/map/{}".format(name))
orders.write.parquet(path)
