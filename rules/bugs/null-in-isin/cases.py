from pyspark.sql import Column, DataFrame, Window
from pyspark.sql import functions as F
import pandas as pd
import polars as pl

orders = spark.table("orders")
sheet = pd.read_csv("orders.csv")

#--- negated
orders.filter(~F.col("status").isin("open", None))
#! None
orders.filter(orders.status.isin([None, "open", ""]) == False)
#! None
orders.filter(~(F.col("status").isin({"open", None}) | (F.col("total") > 5)))
#! None

#--- values and conditions in variables
BLANKS = ["", None]
is_blank = F.col("status").isin(BLANKS)
#! isin
orders.filter(~is_blank)
orders.filter(~F.col("coupon").isin(*BLANKS))
#! isin
orders.filter(~F.col("coupon").isin(other, F.lit(None)))
#! isin

#--- nothing would be left
orders.filter(~F.col("status").isin([None]))
#! None

#--- not negated, or negated twice
orders.filter(F.col("status").isin("open", None))
known = ~F.col("status").isin("open", None)
orders.filter(~known)
orders.filter(F.col("status").isin("open", None) == True)

#--- near misses
orders.filter(~F.col("status").isin("open", "None"))
values = ["open", None]
values.remove(None)
orders.filter(~F.col("status").isin(values))
sheet[~sheet["status"].isin(["open", None])]

#--- in SQL
none = orders.filter("status not in ('new', null)")
#! null
some = orders.filter("status in ('new', null) and coupon not in ('null')")
