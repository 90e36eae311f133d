from pyspark.sql import Column, DataFrame, Window
from pyspark.sql import functions as F
import pandas as pd
import polars as pl

orders = spark.table("orders")
sheet = pd.read_csv("orders.csv")

#--- equality with None
orders.filter(F.col("coupon") == None)
#! F.col("coupon") == None
orders.filter((None != orders.coupon) & (orders["total"] + 1 == F.lit(None)))
#! None != orders.coupon
#! orders["total"] + 1 == F.lit(None)

#--- identity as a condition
orders.filter(F.col("coupon") is None)
#! F.col("coupon") is None
orders.withColumn("gift", F.when((orders.paid is True) | (orders.sent is not False), 1))
#! orders.paid is True
#! orders.sent is not False

#--- through variables
coupon = F.col("coupon")
has_coupon = coupon is not None
#! coupon is not None
orders.filter(has_coupon)

#--- a branch that is never taken
if orders["coupon"] is None:
#! orders["coupon"] is None
    print("none")

#--- optional columns
def keep(frame: DataFrame, condition: Column = None, other: Column | None = None):
    if condition is None or other is not None:
        return frame
    return frame.filter(condition).withColumn("plain", F.lit(other is None))

combined = None
for name in names:
    combined = F.col(name) if combined is None else combined & F.col(name)
total = F.col("total")
if total is not None:
    assert F.col("total") is not None

#--- look-alikes
sheet[sheet["coupon"] == None]
pl.col("coupon") == None
query.filter(User.email == None)
orders.first()["coupon"] == None
orders.filter(F.col("coupon").eqNullSafe(None) | (F.col("paid") == True))
if orders.is_cached is True:
    pass

#--- through a constant, or returned
MISSING = None
unknown = orders.filter(F.col("coupon") == MISSING)
#! F.col("coupon") == MISSING


def is_missing(name):
    return F.col(name) is None
#! F.col(name) is None

#--- in SQL
none = orders.filter("coupon=null")
#! =null
some = spark.sql("SELECT * FROM orders WHERE coupon <> NULL")
#! <> NULL
safe = orders.filter("coupon <=> null or note = 'x = null' or coupon = nullif(a, b)")
spark.sql("UPDATE orders SET coupon = NULL")
spark.sql("ALTER TABLE orders DROP PARTITION (coupon = NULL)")

#--- a parameter that is filtered on its own column
#: no-prelude
import pyspark

def unpaid(sales):
    return sales.filter(sales["paid_at"] == None)
#! sales["paid_at"] == None

#--- an assignment after an escape, or whose SET is filled in
spark.sql("insert into orders\npartition (day = null) select 1")
spark.sql("merge into orders using fixes on id = fix_id when matched then\nupdate\tset note = null")
spark.sql(f"update orders {changes}, note = null")
