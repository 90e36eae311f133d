from pyspark.sql import Window
from pyspark.sql import functions as F

buyer = Window.partitionBy("buyer")

#--- once for each ordering
history = buyer.orderBy("day", F.desc("total"), F.col("id").asc(), F.col("rank"), -F.col("tax"))
#! orderBy
F.lag("total").over(history), F.first("total").over(history)

#--- no fix inside a shared list
KEYS = ["day", "id"]
F.lead("total").over(buyer.orderBy(*KEYS))
#! orderBy

#--- said, or out of sight
F.lag("total").over(buyer.orderBy(F.asc_nulls_last("day"), F.col("id").desc_nulls_first()))
def previous(key):
    return F.lag("total").over(buyer.orderBy(key))

#--- other functions
F.sum("total").over(buyer.orderBy("day"))
F.first("total").over(buyer)

#--- the ordering's own nulls are skipped
F.first("day", ignorenulls=True).over(buyer.orderBy("day"))
F.first("total", ignorenulls=True).over(buyer.orderBy("day"))
#! orderBy

#--- in either direction, and whatever breaks the ties
F.last("day", True).over(buyer.orderBy(F.desc("day")))
F.first(F.col("day"), ignorenulls=True).over(buyer.orderBy(F.col("day").desc(), "id"))
F.first_value("day", F.lit(True)).over(buyer.orderBy("day"))
F.first("day", ignorenulls=True).over(buyer.orderBy(F.asc_nulls_last("region"), "day"))

#--- an earlier key still decides, and so do nulls that are kept
F.first("day", ignorenulls=True).over(buyer.orderBy("region", "day"))
#! orderBy
F.first("day", ignorenulls=False).over(buyer.orderBy("day"))
#! orderBy
