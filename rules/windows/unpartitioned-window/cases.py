from pyspark.sql import Window
from pyspark.sql import functions as F

orders = spark.table("orders")

#--- no key, an empty one, a constant one
by_time = Window.orderBy("at")
#! orderBy
orders.select(F.row_number().over(by_time), F.lag("total").over(by_time))
orders.select(F.sum("total").over(Window.partitionBy()))
#! partitionBy
orders.select(F.sum("total").over(Window().partitionBy(F.lit(1))))
#! partitionBy

#--- partitioned, in any order or later
base = Window.orderBy("at")
orders.select(F.rank().over(base.partitionBy("customer")))
orders.select(F.sum("total").over(Window.partitionBy(*keys)))

#--- never used, not in view, or over few rows
unused = Window.orderBy("at")
def ranked(window):
    return F.rank().over(window.orderBy("at"))
orders.limit(10).withColumn("n", F.row_number().over(Window.orderBy("at")))

#--- over a grouped summary it is only a notice
orders.groupBy("day").count().withColumn("before", F.lag("count").over(Window.orderBy("day")))
#! orderBy

#--- numbering under a constant key is a notice
orders.withColumn("n", F.row_number().over(Window.partitionBy(F.lit(0)).orderBy("id")))
#! partitionBy
