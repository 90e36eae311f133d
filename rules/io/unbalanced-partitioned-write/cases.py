from vendor import finish

orders = spark.table("orders")

#--- partitioned writes
orders.write.partitionBy("day", "country").parquet("a")
#! partitionBy
KEYS = ["day"]
orders.distinct().write.parquet("b", partitionBy=KEYS)
#! parquet

#--- no fix for a writer made earlier, or unknown columns
writer = orders.write.mode("append")
writer.partitionBy("day").saveAsTable("a")
#! partitionBy
orders.write.partitionBy(keys()).parquet("b")
#! partitionBy

#--- straight into one partition
orders.write.parquet(f"shops/date={day}")
#! parquet

#--- partitioned first
by_day = orders.repartition("day").sortWithinPartitions("id")
by_day.write.partitionBy("day").parquet("a")
orders.coalesce(1).write.parquet("shops/date=20240501")

#--- no partitions, a stream, or code that cannot be seen
orders.write.parquet("a")
spark.readStream.table("events").writeStream.partitionBy("day").start("b")
finish(orders).withColumn("day", day).write.partitionBy("day").parquet("c")
