import pandas as pd
from pyspark.sql import SparkSession, Window
from pyspark.sql import functions as F

orders = spark.table("orders")

#--- one finding for a chain
large = orders.filter("amount > 10") \
#! \
    .select("id")\
    .distinct()  # one row each

#--- builders, writers, windows and columns
def run():
    session = SparkSession \
#! \
        .builder \
        .getOrCreate()
    orders.write.mode("append"). \
#! \
        saveAsTable("copy")
    window = Window.partitionBy("a") \
#! \
                   .orderBy("b")
    return F.when(F.col("a") > 1, 1) \
#! \
        .otherwise(0)

#--- arguments move with their step, and keep their comments
totals = orders.select("a",
                       "b") \
#! \
               .groupBy("a") \
               .agg(
                   F.sum("b"),  # net \

                   F.max("b") + \
                       1,
               )

#--- the inside of a string stays as it is
rows = spark.sql("""
  select a \
  from t
""") \
#! \
    .collect()[0][0]

#--- backslashes before and after the chain
kept = \
    orders \
#! \
    .distinct() \

print(kept)

#--- part of a larger expression
if orders.filter("a > 1") \
#! \
        .count() > 0:
    pass

#--- already in brackets
print(orders.filter("a > 1") \
#! \
      .count())
kept = (orders \
#! \
        .distinct())
pair = (orders \
#! \
        .distinct(), 1)

#--- a chain that starts with brackets
both = (orders
        .distinct()) \
#! \
    .limit(1)

#--- tabs
def run():
	return orders \
#! \
		.distinct()

#--- parentheses, and backslashes that continue no chain
kept = (
    orders  # the path ends in \
    .distinct()
)
total = orders.count() + \
    orders.count()
kept = \
    orders.distinct()
orders.filter("a > 1 \
    and b > 1").distinct()

#--- look-alikes
text = "a b" \
    .upper() \
    .split()
local = pd.read_csv("a.csv") \
    .drop_duplicates()
other = thing \
    .filter(1)
