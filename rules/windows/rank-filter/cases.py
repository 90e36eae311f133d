from pyspark.sql import Window
from pyspark.sql import functions as F

orders = spark.table("orders")
newest = Window.partitionBy("buyer").orderBy(F.desc("day"))

#--- directly
orders.withColumn("is_latest", F.rank().over(newest) == 1)
#! rank

#--- through its column
ranked = orders.withColumn("place", F.dense_rank().over(newest)).withColumn("seen", F.lit(True))
#! dense_rank
ranked.where((ranked.place == 1) & ranked.paid)
orders.select("*", F.rank().over(newest).alias("place")).filter("paid AND place = 1")
#! rank
place = F.rank().over(newest)
#! rank
orders.withColumn("place", place).filter(F.col("place") < 2)

#--- imported by name
#: no-prelude
from pyspark.sql.functions import col, rank

spark.table("orders").withColumn("place", rank().over(newest)).filter(col("place") <= 1)
#! rank

#--- no ties, or not the first place
orders.withColumn("place", F.row_number().over(newest)).filter("place = 1")
orders.withColumn("place", F.rank().over(newest)).filter(F.col("place") <= 3)
orders.withColumn("place", F.rank().over(newest)).filter("place = 10 AND first_place = 1")
orders.withColumn("place", F.rank().over(newest)).filter(F.col("quantity") == 1)

#--- the column is replaced first
orders.withColumn("place", F.rank().over(newest)).withColumn("place", F.lit(1)).filter("place = 1")
