from pyspark.sql import functions as F

orders = spark.table("orders")
people = spark.table("people")
joined = orders.join(people, orders.id == people.id)

#--- a name twice
joined.write.mode("overwrite").parquet("out")
#! parquet
joined.filter("total > 0").write.format("delta").saveAsTable("out")
#! saveAsTable
orders.select("id", "total", F.lit(1).alias("ID")).writeTo("out").create()
#! create
joined.write.csv("out")
#! csv

#--- each name once
orders.join(people, "id").write.parquet("out")
joined.drop(people.id).write.parquet("out")
joined.select(orders.id, people.id.alias("person")).write.parquet("out")
joined.toDF(*names).write.parquet("out")
orders.withColumn("a", F.lit(1)).withColumn("A", F.lit(2)).write.parquet("out")
orders.select(F.sum("a"), F.sum("b")).write.json("out")

#--- sinks that take it
joined.show()
joined.write.insertInto("out")
joined.write.format("noop").save()
joined.write.format(sink).save()

#--- CSV on Spark 4
#: spark-version: "4.0"
joined.write.csv("out")
