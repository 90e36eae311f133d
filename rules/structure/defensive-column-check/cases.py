import sys

import pandas as pd
from pyspark.sql import functions as F

orders = spark.table("orders")

#--- work that is skipped in silence
#: presets: [rocks]
if "tax" in orders.columns and "fee" in orders.columns:
#! "tax" in orders.columns
    taxed = orders.withColumn("due", F.col("tax") + F.col("fee"))
if "fee" not in orders.schema.names:
#! "fee" not in orders.schema.names
    print("no fee")
present = set(orders.columns)
fee = F.col("fee") if "fee" in present else F.lit(0)
#! "fee" in present
kept = orders.select([name for name in ["id", "fee"] if name in orders.schema.fieldNames()])
#! name in orders.schema.fieldNames()

#--- checks that fail loudly
if "tax" not in orders.columns:
    raise ValueError("no tax")
if "fee" in orders.columns:
    fee = F.col("fee")
elif "charge" in orders.columns:
    fee = F.col("charge")
else:
    sys.exit(1)
assert "id" in orders.columns
missing = [name for name in ["id", "fee"] if name not in orders.columns]

def key():
    if "id" in orders.columns:
        return "id"
    raise KeyError("id")

#--- comparing two schemas
shared = [name for name in spark.table("returns").columns if name in orders.columns]

#--- look-alikes
if "tax" in pd.read_csv("orders.csv").columns:
    pass
if "tax" in table.columns:
    pass

#--- tests
#: path: tests/test_orders.py
if "tax" in orders.columns:
    pass
