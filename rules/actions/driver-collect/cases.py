import gc

import polars as pl
from pyspark.sql import functions as F

orders = spark.table("orders")

#--- unbounded frames
orders.collect()
#! collect
rows = (
    orders.filter(F.col("total") > 0)
    .collect()
#! collect
)
orders.limit(5).select(F.explode("items")).collect()
#! collect
orders.limit(5).selectExpr("explode(items)").collect()
#! collect

#--- bounded frames
orders.limit(10).collect()
top = orders.limit(10)
top.select("id").collect()
orders.agg(F.max("total")).collect()
orders.select(F.max("total")).collect()
orders.groupBy().sum("total").collect()
spark.sql("SELECT count(*) FROM orders").collect()
spark.createDataFrame([(1,)], "id int").collect()

#--- look-alikes
gc.collect()
pl.scan_csv("orders.csv").filter(pl.col("total") > 0).collect()
unknown.collect()

#--- tests
#: path: tests/test_orders.py
orders.collect()

#--- the feature store forbids every one
#: presets: [feature-store]
orders.limit(1).collect()
#! collect

#--- groups, keys and first rows are only notices
orders.groupBy("status").count().collect()
#! collect
orders.select("day").distinct().orderBy("day").collect()
#! collect
spark.sql("SELECT status, count(*) FROM orders GROUP BY status").collect()
#! collect
rows = orders.filter("id = 7").collect()
#! collect
total = rows[0].total if rows else 0

#--- what only looks reduced
orders.distinct().collect()
#! collect
orders.groupBy("status").agg(F.collect_list("id")).collect()
#! collect
orders.groupBy("id").count().join(orders, "id").collect()
#! collect
spark.sql("SELECT * FROM orders WHERE total > (SELECT avg(total) FROM orders)").collect()
#! collect
spark.sql("SELECT id, sum(total) OVER (PARTITION BY day) FROM orders").collect()
#! collect
orders.select("id", F.lit(orders.agg(F.max("total")).first()[0])).collect()
#! collect
spark.range(10_000_000_000).collect()
#! collect

#--- bounded through helpers and branches
from lib.report import largest

largest(orders).collect()
def print_rows(frame):
    print(frame.select("id").collect())
print_rows(orders.limit(5))
few = orders.limit(5) if brief else orders.limit(50)
few.join(orders, "id", "left_semi").collect()
#=== lib/report.py
def largest(frame):
    return frame.orderBy("total").limit(3)

#--- one unbounded path is enough
def print_rows(frame):
    print(frame.select("id").collect())
#! collect
print_rows(orders.limit(5))
print_rows(orders)
grown = orders.limit(1)
while more():
    grown = grown.union(grown)
grown.collect()
#! collect

#--- commands, statistics and metadata
from delta.tables import DeltaTable
from pyspark.ml.stat import Correlation

spark.sql("CACHE TABLE orders").collect()
spark.sql("SELECT current_user()").collect()
spark.sql("WITH big AS (SELECT id FROM orders GROUP BY id) SELECT round(avg(id)), max(id) FROM big").collect()
Correlation.corr(orders, "features").collect()
DeltaTable.forName(spark, "orders").history(1).collect()
sums = [F.sum(name) for name in names]
orders.select(*sums).collect()

#--- a helper keeps the size of what it is given
def labelled(frame):
    return frame.withColumn("label", F.lit("x"))
labelled(orders.limit(3)).collect()
labelled(orders).collect()
#! collect

#--- a callback can be handed any frame
def send(batch, batch_id):
    post(batch.collect())
#! collect
spark.readStream.table("events").writeStream.foreachBatch(send)

#--- rows that are only counted
if len(orders.collect()) > 3:
#! collect
    pass
rows = orders.collect()
#! collect
if rows is not None and len(rows) > 0:
    print(rows[0].id)
rows = orders.collect()
#! collect
print(len(rows), rows or [])

#--- a list of work is a notice
def load(source):
    spark.read.parquet(source.path).write.saveAsTable(source.name)
for source in spark.table("sources").collect():
#! collect
    load(source)
names = [row.name for row in spark.table("sources").collect()]
#! collect
for i, name in enumerate(names):
    spark.sql(f"OPTIMIZE {name}")

#--- a loop that only runs Python, or writes row by row, is not
for order in orders.collect():
#! collect
    print(order.id, F.lit(order.total))
    spark.sql(f"INSERT INTO archive VALUES ({order.id})")

#--- a frame that is broadcast anyway is a notice
rates = spark.table("rates")
orders.join(F.broadcast(rates), "currency")
rates.collect()
#! collect
orders.collect()
#! collect

#--- a loop that keeps one row is a notice, and one that adds them up is not
for row in spark.table("watermark").collect():
#! collect
    since = row.loaded_at
total = 0
for row in orders.collect():
#! collect
    total = total + row.total
print(since, total)

#--- a whole table, or a range of one, is a warning
from pyspark.sql import DataFrame
from sources import load_events

spark.read.parquet(path).select("id").collect()
#! collect
orders.join(spark.table("users"), "user_id").filter(F.col("day") >= start).collect()
#! collect
orders.filter("total >= 10 and state not in ('void')").collect()
#! collect
orders.filter((F.col("paid") == True) & (F.col("sent") == F.col("due"))).collect()
#! collect
orders.filter((F.col("id") == 7) | (F.col("total") > 0)).collect()
#! collect
orders.filter(F.col("id") == 7).unionByName(orders).collect()
#! collect
spark.sql("select * from events where day > '2020'").collect()
#! collect
load_events().collect()
#! collect
def annotated(frame: DataFrame):
    return frame.select("id").collect()
#! collect
def given_a_table(frame):
    return frame.collect()
#! collect
given_a_table(orders)
#=== sources.py
from pyspark.sql import SparkSession

def load_events():
    return SparkSession.builder.getOrCreate().table("events")

#--- given keys and untraced frames are notices
orders.filter((F.col("id") == wanted) & (F.col("total") > 0)).collect()
#! collect
orders[orders.id.isin(wanted)].collect()
#! collect
orders.where(f"id in ({wanted})").collect()
#! collect
spark.sql("select * from events where id = 7").collect()
#! collect
spark.sql(f"select * from {table}").collect()
#! collect
picked.createOrReplaceTempView("picked")
spark.sql("select * from picked").collect()
#! collect
def unknown(frame):
    return frame.withColumn("one", F.lit(1)).collect()
#! collect

#--- rocks asks for no evidence
#: presets: [rocks]
orders.filter(F.col("id") == wanted).collect()
#! collect
parts = [orders.filter(F.col("part") == row.part) for row in spark.table("parts").collect()]
#! collect

#--- a closed range, or a join to a few rows, is a notice
orders.filter(F.col("day").between(start, end)).collect()
#! collect
orders.filter("day between '2024-01-01' and '2024-01-07'").collect()
#! collect
orders.join(spark.table("users").limit(20), "user_id").collect()
#! collect

#--- their opposites are warnings
orders.filter("day not between '2024-01-01' and '2024-01-07'").collect()
#! collect
orders.join(spark.table("users").limit(20), "user_id", "left").collect()
#! collect

#--- one CSV, or a file on the author's computer, is a notice
flowers = spark.read.csv("flowers.csv", header=True)
train, test = flowers.randomSplit([0.8, 0.2])
train.collect()
#! collect
spark.read.parquet("/Users/me/Downloads/orders").collect()
#! collect

#--- a folder of CSVs, or part of a table, is a warning
spark.read.csv("s3://lake/orders/*.csv").collect()
#! collect
train, test = orders.randomSplit([0.8, 0.2])
train.collect()
#! collect

#--- rows that only fill a set are a notice
known = {row.id for row in orders.collect()}
#! collect
seen = set(row.id for row in orders.collect())
#! collect

#--- rows that each pick or build a frame are a notice
for part in [row.part for row in spark.table("parts").collect()]:
#! collect
    handle(orders.filter(F.col("part") == part))
frames = [orders.withColumn("rate", F.lit(row.rate)) for row in spark.table("rates").collect()]
#! collect

#--- counted rows are a notice when they are fetched anyway, and else a warning
def describe(frame):
    frame = frame.withColumn("one", F.lit(1))
    if len(frame.collect()) > 1:
#! collect
        return frame.rdd.map(str).toDF().limit(9).collect()
if len(spark.table("users").collect()) > 1:
#! collect
    orders.limit(9).collect()

#--- a union of summaries is a summary
from functools import reduce

summaries = [orders.groupBy(name).count() for name in names]
reduce(lambda a, b: a.union(b), summaries).collect()
#! collect

#--- rows that fill a local graph are a notice
import networkx as nx

graph = nx.DiGraph()
for row in orders.collect():
#! collect
    graph.add_edge(row.buyer, row.seller)
