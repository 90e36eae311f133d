orders = spark.table("orders")

#--- work that a DataFrame can do
orders.rdd.map(lambda row: row.total * 2)
#! rdd
rows = orders.select("id").rdd
#! rdd
rows.flatMap(list).collect()

#--- reasons to convert
orders.rdd.getNumPartitions()
orders.rdd.zipWithIndex()
orders.rdd.mapPartitions(score)
legacy_model.train(orders.rdd)
orders.rdd.flatMap(parse_attachment)
spark.read.text("notes").rdd.map(lambda row: row.value.split())

#--- few rows
orders.limit(10).rdd.map(list)

#--- no frame
spark.sparkContext.textFile("notes").map(len)
print(job.rdd)

#--- where it cannot run at all
#: platform: connect
orders.rdd.map(list)
