from pyspark.sql import Window
from pyspark.sql import functions as F
from pyspark.sql import types as T

orders = spark.table("orders")

#--- names against types
a = orders.withColumn("created", F.to_timestamp("raw")).withColumn("day", F.col("raw").cast(T.DateType()))
#! "created"
#! "day"
large = (F.col("total") > 100) & F.col("coupon").isNull()
b = orders.select(large.alias("large"), F.lit(True).alias("active"))
#! "large"
#! "active"
c = orders.withColumn("orders", F.count("*").over(Window.partitionBy("customer_id")))
#! "orders"
SCHEMA = T.StructType([T.StructField("updated", T.TimestampType())])
#! "updated"

#--- other spellings
a = orders.agg(F.sum("total").alias("total_revenue"), F.sum("total").alias("revenue_last_7_days"))
#! "total_revenue"
#! "revenue_last_7_days"
b = orders.withColumnRenamed("tel", "customer_phone_number")
#! "customer_phone_number"

#--- names that fit
a = orders.select(F.now().alias("loaded_at"), F.to_date("raw").alias("date"), F.isnull("coupon").alias("is_full_price"))
b = orders.agg(F.count("*").alias("order_count_30d"), F.count("*").alias("transaction_count"))

#--- letter case is another rule's business
a = orders.select(F.now().alias("loadedAt"), F.isnull("coupon").alias("isFullPrice"))

#--- unknown types, working columns and replaced ones
a = orders.withColumn("created", F.col("raw")).withColumn("_keep", F.col("total") > 0)
b = orders.withColumn("created", F.to_timestamp("created"))
c = orders.withColumn("flag", (F.col("total") > 0).cast("int"))
