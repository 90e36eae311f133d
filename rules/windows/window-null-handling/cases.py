from pyspark.sql import functions as F

#--- unsaid
F.first("status").over(history)
#! first
final = F.last_value("status")
#! last_value
final.over(history)

#--- said
F.first("status", ignorenulls=True).over(history)
F.last("status", False).over(history)
F.last_value("status", ignoreNulls=True).over(history)
F.last("status", **settings).over(history)

#--- no window, or another function
spark.table("orders").groupBy("buyer").agg(F.first("status"))
F.max("status").over(history)
