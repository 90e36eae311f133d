import pyspark.pandas as ps
from pyspark.sql import functions as F

orders = spark.table("orders")

#--- unbounded frames
orders.toPandas()
#! toPandas
def export(frame):
    return frame.withColumn("net", F.col("total") - F.col("tax")).toPandas()
#! toPandas

#--- bounded frames
orders.limit(100).toPandas()
orders.describe().toPandas()
orders.select(F.avg("total"), F.max("total")).toPandas()

#--- look-alikes
from snowflake.snowpark import Session

Session.builder.create().table("orders").toPandas()
ps.read_parquet("orders").to_pandas()
unknown.toPandas()

#--- tests
#: path: tests/test_orders.py
orders.toPandas()

#--- the feature store forbids every one
#: presets: [feature-store]
orders.limit(1).toPandas()
#! toPandas

#--- a summary or a sample is only a notice
by_month = orders.groupBy("year", "month").count()
by_month[by_month.year == 2024].toPandas().plot()
#! toPandas
orders.sample(0.01).toPandas()
#! toPandas

#--- only the first row is read
total = orders.filter("id = 7").toPandas()["total"].iloc[0]
#! toPandas
order = orders.filter("id = 7").toPandas()
#! toPandas
if not order.empty:
    print(order.loc[0, "total"], order.to_dict("list")["status"][0])

#--- other rows are read too
table = orders.toPandas()
#! toPandas
print(table["total"][0], table["total"].sum())
first_column = orders.toPandas().iloc[:, 0]
#! toPandas

#--- a list of work is a notice
for _, source in spark.table("sources").toPandas().iterrows():
#! toPandas
    spark.read.parquet(source.path).write.saveAsTable(source.table)

#--- an export to one file, and a declared conversion, are notices
import pandas as pd
from pyspark.sql import DataFrame

orders.toPandas().to_csv("orders.csv")
#! toPandas
def as_pandas(frame: DataFrame) -> pd.DataFrame:
    return frame.toPandas()
#! toPandas

#--- a function that reads a table for itself is not a conversion
import pandas as pd

def load() -> pd.DataFrame:
    table = spark.table("events")
    return table.toPandas()
#! toPandas
