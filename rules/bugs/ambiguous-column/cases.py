from pyspark.sql import functions as F

orders = spark.table("orders")
people = spark.table("people")
joined = orders.join(people, orders.id == people.id)

#--- the key of a join on an expression
joined.select("id")
#! "id"
joined.filter("total > 0").groupBy(F.col("ID")).count()
#! "ID"
joined.withColumn("next", joined.id + 1)
#! joined.id
orders.alias("o").join(people.alias("p"), F.col("o.id") == F.col("p.id"), "left").where("id > 0")
#! "id > 0"

#--- another shared name
left, right = orders.select("id", "name"), people.select("id", "name")
left.join(right, "id").select("id", "name")
#! "name"
left.join(right, F.col("id") == F.col("id"))
#! "id"

#--- two columns of one name
orders.select("id", "total").withColumnRenamed("total", "id").select("id")
#! "id"

#--- the side is named
joined.select(orders.id, people["id"])
joined.select(orders.id).select("id")
joined.select(orders["*"]).select("id")
orders.alias("o").join(people.alias("p"), F.col("o.id") == F.col("p.id")).select("o.id")

#--- only one is left
orders.join(people, "id").select("id")
orders.join(people, orders.id == people.id, "left_semi").select("id")
orders.join(people, orders.id == people.id, how).select("id")
orders.join(people, orders.person_id == people.id).select("person_id")
joined.drop(people.id).select("id")
joined.drop("id").withColumn("id", F.lit(1)).select("id")

#--- one column twice is still one column
orders.select("id", "id").select("id")
orders.select("*", "id").select("id")

#--- a sort goes on looking behind the projection
orders.select("id", "total").withColumnRenamed("total", "id").orderBy("id")

#--- calls that take both
joined.dropDuplicates(["id"])
joined.withColumnRenamed("id", "key")
