from pyspark.sql import types as T

PAID_AT = T.StructField("paid_at", T.TimestampType())

#--- a timestamp and a name
SCHEMA = T.StructType([
    T.StructField("sent_at", T.TimestampType()),
#! "sent_at"
    T.StructField("first_name", T.StringType()),
#! "first_name"
    T.StructField("full_name", T.StringType()),
])

#--- a DDL string
shops = spark.createDataFrame([], "address string, street string")
#! "address string, street string"

#--- whole groups
SCHEMA = T.StructType([PAID_AT, T.StructField("paid_date", T.DateType())])

#--- schemas that are not wholly in view
FIRST = T.StructType([PAID_AT, *more])
SECOND = T.StructType([PAID_AT, date_field("paid")])
THIRD = T.StructType([PAID_AT]).add("paid_date", "date")

#--- an input's schema
payments = spark.read.csv("payments.csv", schema=T.StructType([PAID_AT]))
