from pyspark.sql import functions as F

events = spark.readStream.table("events")

#--- deduplication with no watermark
events.dropDuplicates(["event_id"])
#! dropDuplicates
events.select("user_id").distinct()
#! distinct

#--- a watermark that the keys leave out
events.withWatermark("event_time", "1 hour").dropDuplicates(["event_id"])
#! dropDuplicates

#--- an older Spark
#: spark-version: "3.4"
events.drop_duplicates(["event_id"])
#! drop_duplicates

#--- time windows
events.groupBy(F.window("event_time", "5 minutes").alias("period"), "kind").count()
#! groupBy

#--- two streams joined
events.join(spark.readStream.table("clicks"), "user_id")
#! join

#--- state that expires
recent = events.withWatermark("event_time", "1 hour")
recent.dropDuplicates(["event_id", "event_time"])
recent.dropDuplicatesWithinWatermark(["event_id"])
recent.distinct()
recent.filter("kind = 'buy'").groupBy(F.window("event_time", "5 minutes")).count()

#--- totals by key, and complete mode
events.groupBy("kind").count()
counts = events.groupBy(F.window("event_time", "1 day")).count()
counts.writeStream.outputMode("complete").format("console").start()

#--- batches
events.join(spark.table("users"), "user_id")
spark.table("events").dropDuplicates(["event_id"])

#--- the watermark may be out of view
def prepared():
    return spark.readStream.table("events").withWatermark("event_time", "1 hour")


prepared().distinct()
events.transform(add_watermark).distinct()
