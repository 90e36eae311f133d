from pyspark.sql import functions as F

orders = spark.table("orders")

#--- comparisons with zero
if orders.count() == 0:
#! count
    stop()
has_rows = 0 < orders.filter("total > 0").count()
#! count
ready = forced or orders.count() >= 1
#! count
empty = not (orders.count() > 0)
#! count

#--- no space after the keyword
if(orders.count()) > 0:
#! count
    go()

#--- the count as a condition
if forced and orders.count():
#! count
    go()
while not orders.count():
#! count
    wait()

#--- a chain over several lines
empty = (
    orders.filter("total > 0")  # paid only
    .count()
#! count
) == 0

#--- through a variable
total = orders.count()
#! count
if total > 0:
    go()

#--- through an RDD
empty = orders.rdd.isEmpty()
#! rdd

#--- before isEmpty existed
#: spark-version: "3.2"
empty = orders.count() == 0
#! count
empty = orders.rdd.isEmpty()

#--- the number matters
total = orders.count()
if total > 0:
    print(total)
many = orders.count() > 1
some = 0 < orders.count() < 10
size = orders.count() or 1

#--- cheap counts
empty = orders.limit(1).count() == 0
paid = orders.filter("total > 0").cache()
empty = paid.count() == 0

#--- a variable that is cached by a statement
def report(frame):
    frame = prepare(frame)
    frame.persist()
    return frame.withColumnRenamed("a", "b") if frame.count() > 0 else None

#--- checks for bad rows read everything anyway
assert orders.filter("total < 0").count() == 0
if orders.filter("id IS NULL").count() > 0:
    raise ValueError("orders without an id")

#--- a check for missing input can stop early
if orders.count() == 0:
#! count
    raise ValueError("no orders")

#--- the rows are fetched anyway
if orders.count() > 0:
    print(orders.collect())

#--- look-alikes
empty = orders.columns.count("id") == 0
orders.groupBy("id").agg(F.count("*") > 0)
empty = spark.sparkContext.textFile("notes").isEmpty()

#--- tests
#: path: tests/test_orders.py
assert orders.count() == 0

#--- a bare parameter, counted as it came, is a notice
def label(manifest):
    if manifest.count() == 0:
#! count
        return None
    return manifest.withColumn("one", F.lit(1))

#--- unless a caller gives it a whole table
def label(events):
    if events.count() == 0:
#! count
        return None
    return events.withColumn("one", F.lit(1))
label(spark.table("events"))
