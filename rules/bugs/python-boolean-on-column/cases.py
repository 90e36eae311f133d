from pyspark.sql import Column, DataFrame, Window
from pyspark.sql import functions as F
import pandas as pd
import polars as pl

orders = spark.table("orders")
sheet = pd.read_csv("orders.csv")

#--- and, or, not
orders.filter(orders.total > 100 and orders.status == "paid")
#! and
orders.filter(not F.col("coupon").isNull() or not F.col("total") > 5 and (F.col("paid")))
#! not
wanted = (
    F.col("coupon").isNull()  # full price
    or F.col("total") > 100
#! or
)

#--- no fix where the meaning is open
orders.filter(F.col("paid") and strict)
#! and
orders.select(F.col("nickname") or F.col("name"))
#! or
orders.filter(strict and F.col("paid") or F.col("sent"))
#! or

#--- membership
STATES = ("open", "paid")
orders.filter(F.col("status") in ["open", "paid"])
#! in
orders.filter(F.col("status") not in STATES)
#! not in
orders.filter(F.lower("status") in ("open", "paid") and F.col("total") > 1)
#! in
orders.filter("SPR" in F.col("coupon"))
#! in

#--- chains
orders.filter(20 < F.col("total") <= 100)
#! <=

#--- any and all
orders.filter(any(F.col(name).isNull() for name in names))
#! any
orders.filter(all([F.col("paid"), F.col("sent")]))
#! all
all(name in orders.columns for name in names)

#--- branches
if F.col("total") > 100 and verbose:
#! F.col("total") > 100
    pass
size = "large" if orders["total"] > 100 else "small"
#! orders["total"] > 100
assert orders.total > 0
#! orders.total > 0
kept = [name for name in names if not F.col(name).isNull()]
#! isNull
if F.col("status") in ["open"]:
#! in
    pass

#--- only the last operand is a Column
condition = strict and F.col("paid")
chosen = given or F.lit(True)

#--- optional and mixed values
def keep(frame, condition: Column = None):
    return frame.filter(condition) if condition else frame

def as_column(value):
    if isinstance(value, Column):
        return value
    return F.lit(value) if value else F.lit(None)

as_column(F.col("total"))

#--- a UDF's parameters are values, whatever their annotation says
@F.udf("string")
def label(status: Column):
    return "due" if status == "open" else "done"

#--- an annotated Column in code that builds a query
def is_large(total: Column):
    return F.when(total > 100 and total < 500, "large")
#! and

#--- left to unparenthesized-comparison
orders.filter(F.col("total") > 100 & F.col("status") == "paid")

#--- near misses
if orders and "total" in orders.columns and not orders.isEmpty() and 0 < orders.count() < 5:
    pass
if orders.is_cached or orders.added_by_a_library or orders.first()["total"] > 5:
    pass
if sheet.empty or not pl.col("total") or item.total > 5:
    pass

#--- values of unknown kind, and annotated parameters
def allowed(frame: DataFrame, statuses):
    return frame.filter(F.col("status") in statuses)
#! in


def is_small(total: Column) -> Column:
    return total > 1 and total < 5
#! and

#--- an attribute that the code added to a frame
orders.label = "paid"
if orders.label == "paid":
    print(orders.label)
