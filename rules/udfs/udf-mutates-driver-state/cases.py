import collections

from pyspark.sql import functions as F

orders = spark.table("orders")

#--- a list
seen = []
orders.foreach(lambda row: seen.append(row.id))
#! seen
print(seen)

#--- a method passed as it is
seen = set()
orders.rdd.foreach(seen.add)
#! seen
print(seen)

#--- a dict, in a UDF's helper
errors = collections.defaultdict(int)


def note(reason):
    errors[reason] += 1
#! errors


@F.udf("int")
def parse(text):
    note("empty")
    return 0


orders.select(parse("code")).show()
print(errors)

#--- a global counter
total = 0


def add(row):
    global total
    total += row.total
#! total


orders.foreach(add)
print(total)

#--- a nonlocal counter
def count_rows():
    rows = 0

    def add(row):
        nonlocal rows
        rows += 1
#! rows

    orders.foreach(add)
    return rows

#--- a list that the driver also fills
names = ["id"]
orders.foreach(lambda row: names.append(row.name))
#! names
print(names)

#--- a cache that the driver never reads
cache = {}


@F.udf("string")
def country(code):
    if code not in cache:
        cache[code] = look_up(code)
    return cache[code]

#--- accumulators
total = spark.sparkContext.accumulator(0)
counts = {"bad": spark.sparkContext.accumulator(0)}


def add(row):
    global total
    total += 1
    counts["bad"].add(1)


orders.foreach(add)
print(total.value, counts["bad"].value)

#--- the function's own list, and code on the driver
seen = []


def save(rows):
    seen = []
    for row in rows:
        seen.append(row)


orders.foreachPartition(save)
spark.readStream.table("orders").writeStream.foreachBatch(lambda batch, number: seen.append(number))
print(seen)

#--- also called on the driver
seen = []


def note(row):
    seen.append(row)


orders.foreach(note)
note(orders.first())
print(seen)

#--- an attribute of self
class Audit:
    def __init__(self):
        self.ids = []

    def run(self):
        orders.foreach(lambda row: self.ids.append(row.id))
#! self.ids
        return self.ids

#--- a flag that is assigned
found = False


def look(row):
    global found
    if row.total < 0:
        found = True
#! found


orders.foreach(look)
print(found)

#--- a cache and a lazy client, which the driver can reset or measure
cache = {}
client = None


@F.udf("string")
def lookup(key):
    global client
    if client is None:
        client = connect()
    if key not in cache:
        cache[key] = client.get(key)
    return cache[key]


def reset():
    print(len(cache), client)
    cache.clear()
