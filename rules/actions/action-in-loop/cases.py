import time

from pyspark.sql import functions as F

orders = spark.table("orders")

#--- a job for each column
for name in orders.columns:
    print(orders.filter(F.col(name).isNull()).count())
#! count
    print(orders.select(name).distinct().count())
highest = {name: orders.agg(F.max(name)).first()[0] for name in orders.columns}
#! first

#--- a job for each key
def sizes(frame: "DataFrame", countries):
    frame = frame.withColumn("one", F.lit(1))
    for country in countries:
        subset = frame.filter(F.col("country") == country)
        yield subset.count()
#! count

#--- a look-up for each fetched row
for refund in spark.table("refunds").collect():
    order = orders.filter(F.col("id") == refund.order_id).first()
#! first

#--- the iterable runs once
for row in orders.limit(5).collect():
    print(row)
totals = [row.total for row in orders.take(5)]

#--- short loops
for status in ["open", "paid"]:
    print(orders.filter(F.col("status") == status).count())

#--- another frame on each turn
for name in names:
    print(spark.table(name).count())
for frame in [spark.table(name) for name in names]:
    print(frame.count())
for rule in rules:
    orders = orders.filter(rule)
    print(orders.count())

#--- writes and fetches are notices
for country in countries:
    orders.filter(F.col("country") == country).write.parquet(f"orders/{country}")
#! parquet
for country in countries:
    send(orders.filter(F.col("country") == country).toPandas())
#! toPandas

#--- unless the frame is cached
orders.cache()
for country in countries:
    orders.filter(F.col("country") == country).write.parquet(f"orders/{country}")

#--- searching and polling
for day in days:
    if orders.filter(F.col("day") == day).count() > 100:
        break
for attempt in attempts:
    print(orders.count())
    time.sleep(60)

#--- lists
for name in orders.columns:
    print(orders.columns.count(name))

#--- a look-up for the few rows of one key is a notice
users = spark.table("users")
for order in orders.filter(F.col("id") == wanted).collect():
    print(users.filter(F.col("id") == order.user_id).first())
#! first
