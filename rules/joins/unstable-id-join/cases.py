from pyspark.sql import Window
from pyspark.sql import functions as F

names = spark.table("names").withColumn("row", F.monotonically_increasing_id())
scores = spark.table("scores")

#--- ids made on each side
other = scores.select("*", (F.monotonically_increasing_id() + 1).alias("position"))
names.join(other, names.row == other.position)
#! join
names.cache().join(other.withColumnRenamed("position", "row").cache(), ["row"])
#! join

#--- row numbers in the order of the id
numbered = names.withColumn("n", F.row_number().over(Window.orderBy("row")))
other = scores.withColumn("n", F.row_number().over(Window.orderBy(F.monotonically_increasing_id())))
numbered.join(other, "n")
#! join

#--- one id, computed twice
names.join(names.groupBy("row").count(), "row")
#! join

#--- ids that are stored first
pinned = names.checkpoint()
pinned.join(pinned.groupBy("row").count(), "row")

#--- cached by a statement of its own
names.persist()
names.join(names.groupBy("row").count(), "row")

#--- other keys
names.join(scores, "player_id")
names.join(scores, names.player_id == scores.row)
names.withColumn("row", F.col("player_id")).join(scores, "row")
spark.read.parquet("names").join(scores, "row")
