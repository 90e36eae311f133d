from pyspark.sql import Window
from pyspark.sql import functions as F

#--- arrays that are only measured
F.size(F.collect_list("id"))
#! size
F.array_size(F.collect_set(F.col("id") + 1)).alias("ids")
#! array_size

#--- arrays that are only deduplicated
F.array_distinct(F.collect_list("id"))
#! array_distinct
F.array_distinct(F.collect_set("id"))
#! array_distinct

#--- the better function is not imported
#: no-prelude
from pyspark.sql.functions import collect_set, size

size(collect_set("id"))
#! size

#--- a window has no distinct count
F.size(F.collect_set("id").over(Window.partitionBy("day")))
F.size(F.collect_set("id")).over(Window.partitionBy("day"))

#--- the array is needed
ids = F.collect_set("id")
spark.table("orders").agg(ids, F.size(ids))
F.array_distinct(F.flatten(F.collect_list("tags")))
F.size("tags")
