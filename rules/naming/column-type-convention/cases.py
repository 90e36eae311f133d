from pyspark.sql import functions as F
from pyspark.sql import types as T

orders = spark.table("orders")

#--- schemas and casts
SCHEMA = T.StructType([
    T.StructField("id", T.IntegerType()),
#! IntegerType
    T.StructField(name="pay_status", dataType=T.StringType()),
#! StringType
])
a = orders.withColumn("net_amount", F.col("net_amount").cast("double"))
#! "double"
b = orders.select(F.col("no").cast("INT").alias("house_number"))
#! "INT"
c = spark.createDataFrame([], "fee_amount decimal(9, 2), user_id string")
#! "fee_amount decimal(9, 2), user_id string"

#--- types that fit, and names with no convention
SCHEMA = T.StructType([
    T.StructField("order_id", T.LongType()),
    T.StructField("net_amount", T.DecimalType(18, 2)),
    T.StructField("paid", T.StringType()),
    T.StructField("event_time", T.TimestampType()),
])
a = orders.withColumn("user_id", F.col("user").cast("bigint")).withColumn("shop_id", F.col("shop"))

#--- an input's schema
RAW = T.StructType([T.StructField("id", T.StringType())])
a = orders.select(F.from_json("body", RAW))

#--- the team's own table
#: rules: { column-type-convention: { types: { zip_code: string } } }
a = orders.withColumn("home_zip_code", F.col("zip").cast("int")).withColumn("id", F.col("key").cast("int"))
#! "int"
