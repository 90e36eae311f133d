import pandas as pd
from pyspark.sql import DataFrame

orders = spark.table("orders")

#--- tests for rows
#: presets: [rocks]
if orders.count() > 0:
#! orders.count() > 0
    save(orders)
if not orders.isEmpty():
#! orders.isEmpty()
    save(orders)
if orders.rdd.isEmpty():
#! orders.rdd.isEmpty()
    dbutils.notebook.exit("nothing to do")
size = orders.count()
if size >= 1:
#! size >= 1
    save(orders)
saved = None if len(orders.take(1)) == 0 else save(orders)
#! len(orders.take(1)) == 0

#--- tests for None, once for each guard
#: presets: [rocks]
returns = spark.table("returns") if wanted else None
if returns is not None and returns.count() > 0:
#! returns.count() > 0
    save(returns)
if returns is not None:
#! returns is not None
    returns = returns.distinct()

#--- both tests, on what a library returned
#: presets: [rocks]
stock = warehouse.fetch("stock")
if stock is not None and stock.count() > 0:
#! stock.count() > 0
    save(stock)
if stock is None or stock.count() == 0:
#! stock.count() == 0
    stock = fallback

#--- too little to tell
stock = warehouse.fetch("stock")
if stock.count() > 0 or (labels is not None and labels.count("a") > 0):
    save(stock)
prices = pd.Series([1])
if prices is not None and prices.count() > 0:
    save(prices)

#--- perhaps a question about the data
#: presets: [rocks]
late = orders.filter("days > 30")
if late.count() > 0:
#! late.count() > 0
    save(late)

#--- lookups, reports and the end of a loop
first = orders.first()
name = first.name if first else "unknown"
if orders.count() == 0:
    logger.warning("no orders")
for level in range(10):
    if orders.isEmpty():
        break

#--- loud checks and thresholds
if orders.isEmpty():
    raise ValueError("no orders")
if orders.count() > 1000:
    orders.cache()
if orders.count() > 1:
    save(orders)

#--- optional parameters and accumulators
def report(extra: DataFrame = None):
    if extra is not None:
        save(extra)

combined = None
for name in names:
    part = spark.table(name)
    if combined is None:
        combined = part
    else:
        combined = combined.unionByName(part)
    combined = part if combined is None else combined.unionByName(part)

#--- look-alikes
if names.count("a") > 0 or pd.read_csv("a.csv") is not None or unknown is None:
    pass
