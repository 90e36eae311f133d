import sys

import pandas as pd
from pyspark.errors import AnalysisException

#--- handlers that carry on
#: presets: [rocks]
try:
    orders = spark.read.option("header", True).csv("orders.csv")
#! csv
except (KeyError, AnalysisException) as error:
    print(error)

def load(self):
    try:
        return self.data.try_read("refunds")
#! try_read
    except:
        return None

for name in names:
    try:
        parts.append(spark.table(name))
#! table
    except Exception:
        continue

#--- handlers that fail
try:
    orders = spark.table("orders")
except AnalysisException as error:
    if "NOT_FOUND" not in str(error):
        raise
try:
    orders = spark.table("orders")
except Exception:
    sys.exit(1)

#--- reads that the handler does not cover
try:
    orders = spark.table(settings["table"])
except KeyError:
    orders = spark.table("orders")
try:
    def load():
        return spark.table("orders")
except Exception:
    pass

#--- writes and look-alikes
orders = spark.table("orders")
try:
    orders.write.parquet("copy")
    spark.read.json(spark.sparkContext.parallelize(lines))
    pd.read_csv("orders.csv")
except Exception:
    pass
