from functools import reduce

from pyspark.sql import functions as F

orders = spark.table("orders")

#--- every column of the frame
for name in orders.columns:
    orders = orders.withColumn(name, F.trim(F.col(name)))
#! withColumn

#--- names that may repeat or collide
def pad(frame, names):
    for name in names:
        if name not in frame.columns:
            frame = frame.withColumn(name, F.lit(None).cast("string"))
#! withColumn
    for name in names:
        frame = frame.withColumn(f"{name}_is_missing_or_blank", frame[name].isNull() | (F.trim(name) == ""))
#! withColumn
    return frame

#--- no fix where a turn may read what another wrote
for name in names:
    orders = orders.withColumn(name, F.col(name) / F.col("total"))
#! withColumn
for name, column in columns.items():
    orders = orders.withColumn(name, column)
#! withColumn
for name in names:
    orders = orders.withColumn("sum", F.col("sum") + F.col(name))
#! withColumn
for name in names:
    orders = orders.withColumn(name, clean(name))
#! withColumn

#--- no fix where the variable is used afterwards
for name in names:
    orders = orders.withColumn(name, F.lit(0))
#! withColumn
print(name)

#--- no fix before Spark 3.3
#: spark-version: "3.2"
for name in names:
    orders = orders.withColumn(name, F.lit(0))
#! withColumn

#--- once for each loop, through other variables
while more():
    marked = orders.withColumn("a", F.lit(1)).withColumn("b", F.lit(2))
#! withColumn
    orders = marked.filter("a > 0")

#--- reduce
reduce(lambda frame, name: frame.withColumn(name, F.lit(0)), names, orders)
#! withColumn
def add(frame, name):
    return frame.withColumn(name, F.lit(0))
#! withColumn
reduce(add, names, orders)

#--- an attribute
class Job:
    def run(self, names):
        self.frame = spark.table("orders")
        for name in names:
            self.frame = self.frame.withColumn(name, F.lit(0))
#! withColumn

#--- short loops that multiply
for year in range(2020, 2025):
    for kind in ["a", "b", "c"]:
        orders = orders.withColumn(f"{kind}{year}", F.col("total"))
#! withColumn

#--- short lists
DATES = ["placed", "shipped"]
for i, name in enumerate(DATES):
    orders = orders.withColumn(name, F.to_date(name))
for name, kind in {"id": "long", "total": "double"}.items():
    orders = orders.withColumn(name, F.col(name).cast(kind))
reduce(lambda frame, name: frame.withColumn(name, F.lit(0)), DATES, orders)

#--- a fresh frame on each turn
for table in tables:
    frame = spark.table(table)
    frame = frame.withColumn("source", F.lit(table))
    for name in ("placed", "shipped"):
        frame = frame.withColumn(name, F.to_date(name))
    save(frame)
for day in days:
    save(orders.withColumn("day", F.lit(day)))
for frame in frames:
    frame = frame.withColumn("seen", F.lit(True))

#--- a loop that stops, or cuts the plan
for name in names:
    if name.startswith("id"):
        orders = orders.withColumn("key", F.col(name))
        break
while more():
    orders = orders.withColumn("n", F.col("n") + 1).localCheckpoint()

#--- a search for one column, and a loop whose cost is its join
for field in orders.schema:
    if field.name == "region":
        orders = orders.withColumn("region", F.lit("north"))
for table in tables:
    orders = orders.join(spark.table(table), "id").withColumn(table, F.lit(True))

#--- not safe with a value that could be another column
def scale(frame, factor):
    for name in frame.columns:
        frame = frame.withColumn(name, F.col(name) * factor)
#! withColumn
    return frame

#--- short lists in a table of settings
JOBS = {"daily": [{"amounts": ["net", "tax"], "days": range(90)}], "yearly": [{"amounts": ["net"], "days": range(1)}]}
for job in JOBS[mode]:
    frame = spark.table("orders")
    for name in job["amounts"]:
        frame = frame.withColumn(name, F.round(name))
    for day in job["days"]:
        frame = frame.withColumn(f"day_{day}", F.lit(day))
#! withColumn

#--- a table that is filled later
groups = {"text": []}
groups["text"].extend(orders.columns)
for name in groups["text"]:
    orders = orders.withColumn(name, F.trim(name))
#! withColumn

#--- what the callers pass
def trim(frame, names):
    for name in names:
        frame = frame.withColumn(name, F.trim(name))
    return frame
trim(orders, ["city", "street"])
def upper(frame, names):
    for name in names:
        frame = frame.withColumn(name, F.upper(name))
#! withColumn
    return frame
upper(orders, ["city"])
upper(orders, orders.columns)

#--- a join on another branch, or a cache, is the greater cost
for name in names:
    if name in known:
        orders = orders.join(spark.table(name), "id")
    else:
        orders = orders.withColumn(name, F.lit(0))
while more():
    orders = orders.withColumn("step", F.col("step") + 1).cache()

#--- a class's short lists, unless a method adds to them
class Job(Base):
    KEYS = ("city", "street")
    EXTRA = ["zip"]
    def add(self, name):
        self.EXTRA.append(name)
    def clean(self, frame):
        for name in self.KEYS:
            frame = frame.withColumn(name, F.trim(name))
        for name in self.EXTRA:
            frame = frame.withColumn(name, F.trim(name))
#! withColumn
        return frame

#--- a list that a helper only reads, and one that it extends
def fill(frame, defaults):
    for name, value in defaults.items():
        frame = frame.withColumn(name, F.coalesce(name, F.lit(value)))
    return frame
defaults = {"city": "?"}
fill(orders, defaults)
def widen(names):
    names.extend(orders.columns)
names = ["city"]
widen(names)
for name in names:
    orders = orders.withColumn(name, F.trim(name))
#! withColumn

#--- columns that are picked by name are notices
for name in orders.columns:
    if name.endswith("_at") or "date" in name:
        orders = orders.withColumn(name, F.lit(1) + F.lit(2))
#! withColumn
for field in orders.schema:
    if field.name not in wanted:
        continue
    orders = orders.withColumn(field.name, F.expr("1"))
#! withColumn

#--- so is a list that the code works out
for name in set(expected()) - set(orders.columns):
    orders = orders.withColumn(name, F.expr("null"))
#! withColumn

#--- a guard that nearly every column passes is a warning
def blank(frame, names):
    for name in names:
        if name in frame.columns and not name.startswith("_"):
            frame = frame.withColumn(name, F.expr("null"))
#! withColumn
    return frame

#--- the guides ask for no evidence
#: presets: [palantir]
for name in expected():
    orders = orders.withColumn(name, F.expr("null"))
#! withColumn

#--- short mappings in a literal table
SHORT = {"a": "b"}
TABLES = {"orders": SHORT, "refunds": {"c": "d", "e": "f"}}
for table, mapping in TABLES.items():
    frame = spark.table(table)
    for old, new in mapping.items():
        frame = frame.withColumn(new, F.col(old))

#--- the columns of a frame that the code builds, and a draft that drops its result, are notices
def defaults():
    return spark.createDataFrame(rows, schema)
for name in defaults().columns:
    orders = orders.withColumn(name, F.expr("null"))
#! withColumn
def draft(frame, names):
    for name in names:
        frame = frame.withColumn(name, F.expr("null"))
#! withColumn

#--- a helper is judged by what its callers here give it
def blank(frame, names):
    for name in names:
        frame = frame.withColumn(name, F.expr("null"))
#! withColumn
    return frame
def clear(frame, names):
    for name in names:
        frame = frame.withColumn(name, F.expr("null"))
#! withColumn
    return frame
blank(orders, orders.columns)
clear(orders, settings().split(","))

#--- columns picked by type can be most of them
for name in [name for name, kind in orders.dtypes if kind in ("int", "double")]:
    orders = orders.withColumn(name, F.expr("null"))
#! withColumn
for name in [pair[0] for pair in orders.dtypes if pair[1].startswith("string")]:
    orders = orders.withColumn(name, F.expr("null"))
#! withColumn
for name in [field.name for field in orders.schema if "String" in str(field.dataType)]:
    orders = orders.withColumn(name, F.expr("null"))
#! withColumn

#--- a name from dtypes is still a name
for name in [name for name, kind in orders.dtypes if name.endswith("_at")]:
    orders = orders.withColumn(name, F.expr("null"))
#! withColumn

#--- other spellings of nearly every column
from tqdm import tqdm

for name in set(orders.columns) - {"id"}:
    orders = orders.withColumn(name, F.expr("null"))
#! withColumn
for name in [*orders.columns, "extra"]:
    orders = orders.withColumn(name, F.expr("null"))
#! withColumn
for name in tqdm(orders.columns):
    orders = orders.withColumn(name, F.expr("null"))
#! withColumn
def trim(frame):
    return reduce(lambda done, name: done.withColumn(name, F.trim(name)), frame.columns, frame)
#! withColumn
