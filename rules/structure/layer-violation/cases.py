#--- a cube job
#: presets: [vnlife]
#: path: cube/sales/main.py
from paths import RAW_ORDERS

orders = spark.read.parquet(RAW_ORDERS)
#! RAW_ORDERS
shops = spark.table("lake.raw.shops")
#! "lake.raw.shops"
orders.write.parquet(root + "/etl/fact/orders")
#! root + "/etl/fact/orders"
#=== paths.py
RAW_ORDERS = f"s3://{bucket()}/raw/orders"

#--- reading from a later layer, with the team's own names
#: path: jobs/bronze/orders.py
#: rules: { layer-violation: { layers: [bronze, silver, gold] } }
orders = spark.table("silver.orders")
#! "silver.orders"

#--- the layer before, and its own
#: path: etl/fact/orders/main.py
orders = spark.read.parquet("/raw/orders").join(spark.table("etl.shops"), "shop_id")
orders.write.parquet("/etl/fact/orders")

#--- no layer, or two
#: path: cube/sales/main.py
a = spark.read.parquet("/data/raw_orders")
b = spark.read.parquet("/etl/raw/orders")
c = spark.table("sales.raw")
d = spark.read.parquet(path_of("raw"))

#--- a job in no layer
#: path: model/churn/main.py
spark.table("raw.orders").write.saveAsTable("cube.churn")
