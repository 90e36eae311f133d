from pyspark.sql import Window
from pyspark.sql import functions as F

orders = spark.table("orders")
people = spark.table("people")

#--- after added columns
paid = (
    orders
    .withColumn("tax", F.col("total") * 0.2)
    .withColumn("gross", F.col("total") + F.col("tax"))
    .filter(F.col("day") >= start)
#! filter
)
taxed = orders.withColumn("tax", F.col("total") * 0.2)
taxed.where("status = 'paid'")
#! where

#--- after a join
orders.join(people, "id", "left").filter(orders.total > 0)
#! filter
orders.join(people, "id").filter(people.age > 17)
#! filter
orders.join(people, "id").filter(F.col("id") > 0)
#! filter
orders.select("id", "total").join(people, "id").filter(F.col("total") > 0)
#! filter

#--- a comment stays where it is
paid = (
    orders.withColumn("tax", F.col("total") * 0.2)
    .filter(F.col("total") > 0)  # refunds are negative
#! filter
)

#--- it depends on the step
orders.withColumn("tax", F.col("total") * 0.2).filter(F.col("TAX") > 1)
orders.withColumn(name, F.lit(1)).filter(F.col("total") > 1)
orders.withColumn("tax", F.lit(1)).filter(is_wanted())
orders.withColumn("tax", F.lit(1)).filter(condition)
orders.join(people, "id").filter(orders.total > people.credit)
orders.join(people, "id").filter(F.col("total") > 0)

#--- moving it would change the rows
orders.withColumn("rank", F.rank().over(Window.orderBy("total"))).filter(F.col("day") > 1)
orders.withColumn("draw", F.rand(1)).filter(F.col("day") > 1)
orders.join(people, "id", "left").filter(people.age.isNull())
orders.join(people, "id", "full").filter(orders.total > 0)
taxed = orders.withColumn("tax", F.lit(1))
taxed.filter(F.col("total") > 0).show()
taxed.show()
