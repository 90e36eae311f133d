from pyspark.errors import AnalysisException
from pyspark.sql import functions as F

orders = spark.table("orders")

#--- a view that is replaced under a frame
#: platform: connect
orders.filter("total > 10").createOrReplaceTempView("picked")
large = spark.sql("SELECT id FROM picked").distinct()
orders.filter("total < 2").createOrReplaceTempView("picked")
#! createOrReplaceTempView
large.union(spark.table("picked")).show()

#--- a view in a loop
#: platform: connect
parts = []
for day in days:
    orders.filter(F.col("day") == day).createOrReplaceTempView("daily")
#! createOrReplaceTempView
    parts.append(spark.table("daily"))

#--- a view in a function
#: platform: databricks-serverless
def ids_of(frame):
    frame.filter("id > 0").createOrReplaceTempView("source")
#! createOrReplaceTempView
    return spark.sql("SELECT id FROM source")


first = ids_of(orders)
second = ids_of(orders.limit(1))
first.union(second).show()

#--- views that are finished with
#: platform: connect
for day in days:
    orders.filter(F.col("day") == day).createOrReplaceTempView("daily")
    daily = spark.table("daily")
    daily = daily.distinct()
    daily.write.saveAsTable(day)
orders.createOrReplaceTempView("step")
count = spark.table("step").count()
spark.sql("SELECT id FROM step").createOrReplaceTempView("step")
print(count)

#--- a UDF over a variable that changes
#: platform: connect
for key in ["a", "b"]:
    pick = F.udf(lambda values: values[key])
#! key
    orders = orders.withColumn(key, pick("values"))

rate = 2
scaled = orders.select(F.udf(lambda total: total * rate)("total"))
#! rate
rate = 3
scaled.show()

#--- a UDF that is bound, or has run
#: platform: connect
for key in ["a", "b"]:
    orders = orders.withColumn(key, F.udf(lambda values, key=key: values[key])("values"))
for name in ["a", "b"]:
    orders.select(F.udf(lambda values: values[name])("values")).show()

#--- a try around lazy code
#: platform: connect
try:
    history = spark.table("history").select("id")
except AnalysisException:
#! AnalysisException
    history = orders.limit(0)

#--- a try that asks the server
#: platform: connect
try:
    history = spark.table("history")
    history.schema
except AnalysisException:
    history = None
try:
    spark.table("history").count()
except AnalysisException:
    history = None
try:
    history = load(spark.table("history"))
except AnalysisException:
    history = None

#--- the schema in a loop
#: platform: connect
source = spark.table("source")
for name in names:
    if name in source.columns and name not in orders.columns:
#! columns
        orders = orders.withColumn(name, F.lit(None))

#--- classic Spark
for key in ["a", "b"]:
    orders = orders.withColumn(key, F.udf(lambda values: values[key])("values"))
