from pyspark.sql import functions as F

orders = spark.table("orders")

#--- one day of many
def load(day, root):
    orders.filter(F.col("day") == day).write.partitionBy("day").mode("overwrite").parquet("lake/orders")
#! parquet
    stamped = orders.withColumn("day", F.lit(day))
    stamped.write.save(f"{root}/orders", mode="overwrite", partitionBy=["day"])
#! save
    orders.where(f"day = '{day}'").write.partitionBy("day").mode("overwrite").saveAsTable("daily")
#! saveAsTable

#--- a loop in which only the last turn survives
for country in countries:
    subset = orders.filter((orders.total > 0) & (orders["country"] == country))
    subset.write.partitionBy("country").mode("overwrite").parquet("lake/orders")
#! parquet

#--- what may be a full refresh is a notice
orders.write.partitionBy("day").mode("overwrite").parquet("lake/orders")
#! parquet
orders.filter(F.col("status") == status).write.partitionBy("day").mode("overwrite").parquet("lake/orders")
#! parquet
orders.filter(F.col("country") == "NL").write.partitionBy("country").mode("overwrite").parquet("lake/dutch")
#! parquet
orders.filter(F.col("day") == F.col("paid")).write.partitionBy("day").mode("overwrite").parquet("lake/prompt")
#! parquet

#--- the overwrite is scoped
daily = orders.filter(F.col("day") == day)
daily.write.partitionBy("day").option("partitionOverwriteMode", "dynamic").mode("overwrite").parquet("a")
daily.write.partitionBy("day").option("replaceWhere", f"day = '{day}'").mode("overwrite").save("b")
daily.write.partitionBy("day").mode("append").parquet("c")

#--- a path for each day
daily = orders.filter(F.col("day") == day)
target = f"lake/{day}"
daily.write.partitionBy("day").mode("overwrite").parquet(target)

#--- the session is set
spark.conf.set("spark.sql.sources.partitionOverwriteMode", "dynamic")
orders.filter(F.col("day") == day).write.partitionBy("day").mode("overwrite").parquet("lake/orders")
