from pyspark.sql import functions as F

orders = spark.table("orders")

#--- it reaches a write
padded = orders.withColumn("note", F.lit(None))
#! withColumn
padded.filter("total > 0").withColumnRenamed("note", "remark").write.parquet("out")
padded.write.csv("again")
orders.select("id", F.lit(None).alias("note")).join(orders, "id").write.saveAsTable("out")
#! select
orders.selectExpr("id", "null as note").write.format("orc").save("out")
#! selectExpr

#--- it gets a type, or goes
padded = orders.withColumn("note", F.lit(None))
orders.withColumn("note", F.lit(None).cast("string")).write.parquet("out")
padded.withColumn("note", F.col("note").cast("string")).write.parquet("out")
padded.withColumn("note", F.when(F.col("total") > 0, "paid").otherwise(F.lit(None))).write.parquet("out")
padded.unionByName(spark.table("notes")).write.parquet("out")
padded.drop("note").write.parquet("out")
padded.select("id").write.parquet("out")
conform(padded).write.parquet("out")

#--- sinks that take it
padded = orders.withColumn("note", F.lit(None))
padded.write.json("out")
padded.write.format("delta").save("out")
padded.write.format(sink).save("out")
padded.write.insertInto("out")
padded.write.mode("append").saveAsTable("out")

#--- Parquet from Spark 4.1
#: spark-version: "4.1"
orders.withColumn("note", F.lit(None)).write.parquet("out")

#--- the default format on Databricks
#: platform: databricks
orders.withColumn("note", F.lit(None)).write.saveAsTable("out")
