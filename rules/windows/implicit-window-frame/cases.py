from pyspark.sql import Window as W
from pyspark.sql import functions as F

buyer = W.partitionBy("buyer")
history = buyer.orderBy("day")

#--- last over an ordered window
F.last("status").over(history)
#! last
F.last_value("status", False).over(W().orderBy("day"))
#! last_value

#--- what the default frame suits
F.last("status", ignorenulls=True).over(history)
F.first("status").over(history)
F.sum("total").over(history)
F.last("status").over(buyer)

#--- a frame, or a window out of sight
F.last("status").over(history.rowsBetween(-1, 1))
def final(window):
    return F.last("status").over(window.orderBy("day"))

#--- the guides flag every aggregate
#: presets: [palantir]
F.sum("total").over(history)
#! sum
F.count("*").over(buyer)
#! count
F.last("status", True).over(history)
#! last

#--- but nothing that rejects a frame
#: presets: [palantir]
F.row_number().over(history)
F.lag("total").over(history)
