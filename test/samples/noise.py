# Each case is named for what some linter objects to. `about` is the call that must be recognised in it.
import datetime

from pyspark.sql import SparkSession
from pyspark.sql import functions as F

spark = SparkSession.builder.getOrCreate()
orders = spark.table("orders")
customers = spark.table("customers")

#--- a count that is the point of the code
#: about: DataFrame.count
print(f"{orders.count()} orders")
per_status = orders.groupBy("status").count()
buyers = orders.agg(F.count("customer_id").alias("buyers"))
repeats = ["a", "b", "a"].count("a")

#--- printSchema, explain and print
#: about: DataFrame.explain
orders.printSchema()
orders.filter(F.col("total") > 0).explain()
print(orders)

#--- toPandas with Arrow not set in the file
#: about: DataFrame.toPandas
preview = orders.limit(100).toPandas()

#--- map where mapPartitions could be
#: about: RDD.map
lengths = spark.sparkContext.textFile("notes").map(lambda line: len(line))
lengths.saveAsTextFile("lengths")

#--- loops with no checkpoint, in which no frame feeds itself
#: about: DataFrameWriter.saveAsTable
for name in ["returns", "refunds"]:
    spark.table(name).filter(F.col("total") > 0).write.mode("append").saveAsTable(f"valid_{name}")
pending = spark.conf.get("job.tables").split(",")
while pending:
    table = pending.pop()
    spark.table(table).join(customers, on="customer_id", how="left_semi").write.saveAsTable(f"known_{table}")

#--- many joins, distincts and explodes
#: about: DataFrame.join
tags = spark.table("products").select("product_id", F.explode("tags").alias("tag")).distinct()
lines = orders.select("order_id", "customer_id", F.explode("product_ids").alias("product_id"))
report = (
    lines.join(customers, on="customer_id", how="inner")
    .join(tags, on="product_id", how="inner")
    .join(spark.table("regions"), on="country", how="left")
    .join(spark.table("managers"), on="region", how="left")
    .select("manager", "tag", F.explode("languages").alias("language"))
    .distinct()
    .groupBy("manager", "language")
    .agg(F.count("tag").alias("tags"))
)

#--- consecutive filters, and a select before a filter
#: about: DataFrame.filter
large = orders.select("order_id", "status", "total").filter(F.col("total") > 100).filter(F.col("status") == "paid")

#--- a filter after a join or a grouping, and a join with no filter before it
#: about: DataFrame.filter
dutch = orders.join(customers, on="customer_id", how="inner").filter(F.col("country") == "NL")
regulars = orders.groupBy("customer_id").agg(F.count("order_id").alias("orders")).filter(F.col("orders") > 5)
unknown = orders.join(customers, on="customer_id", how="left").filter(customers["name"].isNull())

#--- selecting every column
#: about: DataFrame.select
taxed = orders.select("*", (F.col("total") * 0.21).alias("tax"))
everything = spark.sql("SELECT * FROM orders")

#--- an explicit crossJoin
#: about: DataFrame.crossJoin
overall = orders.agg(F.sum("total").alias("overall"))
shares = orders.crossJoin(overall).withColumn("share", F.col("total") / F.col("overall"))
grid = customers.crossJoin(spark.table("months"))

#--- a join with no broadcast or other hint
#: about: DataFrame.join
plain = orders.join(customers, on="customer_id", how="inner")
hinted = orders.join(F.broadcast(customers), on="customer_id", how="inner")

#--- an inner join and then a filter, where a semi join would lose columns
#: about: DataFrame.join
reachable = orders.join(customers, "customer_id").filter(F.col("email").isNotNull()).select("order_id", "email")

#--- join keys with different names
#: about: DataFrame.join
events = spark.table("events")
activity = customers.join(events, on=customers["customer_id"] == events["user_id"], how="inner")

#--- column names that suggest skew or nulls
#: about: DataFrame.groupBy
by_country = customers.groupBy("country", "is_active").agg(F.count("customer_id").alias("customers"))
labelled = orders.join(spark.table("statuses"), on="status", how="left")

#--- a repartition on the join key before a join
#: about: DataFrame.repartition
joined = orders.repartition("customer_id").join(customers.repartition("customer_id"), on="customer_id", how="inner")

#--- a union with no coalesce after it
#: about: DataFrame.unionByName
orders.unionByName(spark.table("old_orders")).write.saveAsTable("all_orders")
people = customers.select("name", "email").union(spark.table("staff").select("name", "email"))

#--- literal partition counts, low and high
#: about: DataFrame.repartition
few = orders.repartition(8)
many = orders.repartition(2000, "customer_id")

#--- sizing files before a write, or not
#: about: DataFrame.coalesce
orders.repartition(16).write.parquet("out/even")
orders.groupBy("status").agg(F.sum("total").alias("total")).coalesce(4).write.parquet("out/totals")
orders.write.partitionBy("order_date").mode("overwrite").parquet("out/by_day")

#--- a write with no partitions or buckets
#: about: DataFrameWriter.saveAsTable
orders.write.mode("overwrite").saveAsTable("orders_copy")

#--- distinct
#: about: DataFrame.distinct
countries = customers.select("country").distinct()

#--- distinct before groupBy, which changes the counts
#: about: DataFrame.distinct
active_days = orders.select("customer_id", "order_date").distinct().groupBy("customer_id").count()

#--- distinct and then count, which keeps rows with nulls
#: about: DataFrame.count
pairs = orders.select("customer_id", "coupon").distinct().count()

#--- a stream whose source brings its own schema
#: about: DataStreamReader.table
changes = spark.readStream.table("orders")
messages = spark.readStream.format("kafka").option("kafka.bootstrap.servers", "broker:9092").option("subscribe", "orders").load()
query = changes.writeStream.option("checkpointLocation", "state/orders").toTable("orders_copy")

#--- bare literals where Spark accepts them
#: about: Column.otherwise
sized = orders.withColumn("size", F.when(F.col("total") > 100, "large").otherwise("small"))
doubled = orders.withColumn("total", F.col("total") * 2)

#--- Python dates in expressions
#: about: DataFrame.filter
recent = orders.filter(F.col("order_date") >= datetime.date(2024, 1, 1))

#--- no tuning settings in the file
#: about: Builder.getOrCreate
session = SparkSession.builder.appName("daily orders").config("spark.sql.session.timeZone", "UTC").getOrCreate()
session.table("orders").write.saveAsTable("daily_orders")

#--- no statistics, listener, try or explain around an action
#: about: DataFrameWriter.saveAsTable
def main():
    orders.join(customers, on="customer_id", how="inner").write.mode("overwrite").saveAsTable("enriched")


main()

#--- no master or app name
#: about: Builder.enableHiveSupport
session = SparkSession.builder.enableHiveSupport().getOrCreate()

#--- getOrCreate more than once
#: about: Builder.getOrCreate
def load(name):
    return SparkSession.builder.getOrCreate().table(name)


def run(statement):
    return SparkSession.builder.getOrCreate().sql(statement)
