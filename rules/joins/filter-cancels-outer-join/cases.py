from pyspark.sql import functions as F

orders = spark.table("orders")
people = spark.table("people")
slim = people.select("id", "country", "age")

#--- the side is named or known
orders.join(people, "id", "left").filter(people.country != "SE")
#! filter
orders.alias("o").join(people.alias("p"), "id", "left_outer").where("p.age > 17 and o.total > 0")
#! where
orders.join(slim, "id", "left").filter(~F.col("country").isin("SE", "GB"))
#! filter
orders.select("id", "total").join(people, "id", "left").filter(F.lower("country") == "se")
#! filter
people.join(orders, "id", "right").filter((people.age < 18) | (people.age > 65))
#! filter
orders.join(slim, "id", "full").filter(F.col("age") > 17)
#! filter

#--- with steps in between
sales = orders.join(slim, "id", "left").join(spark.table("shops"), "shop", "left")
sales = sales.withColumn("double", F.col("total") * 2).select("double", F.col("age").alias("years"))
sales.filter(sales.double > 0).filter(F.col("years") > 17)
#! filter

#--- the nulls are handled
orders.join(slim, "id", "left").filter(F.col("age").isNull())
orders.join(slim, "id", "left").filter(F.col("age").isNotNull() & (F.col("age") > 17))
orders.join(slim, "id", "left").filter(F.col("age").isNotNull()).filter(F.col("age") > 17)
orders.join(slim, "id", "left").filter("age is null or age > 17")
orders.join(slim, "id", "left").filter(F.coalesce("age", F.lit(0)) < 18)
orders.join(slim, "id", "left").filter(~F.col("country").eqNullSafe("SE"))
orders.join(slim, "id", "left").filter((F.col("age") > 17) | (F.col("total") > 0))
orders.join(slim, "id", "left").filter(~((F.col("age") > 17) & (F.col("total") > 0)))
orders.join(slim, "id", "left").fillna(0).filter(F.col("age") < 18)
orders.join(slim, "id", "left").withColumn("age", F.coalesce("age", F.lit(0))).filter(F.col("age") < 18)

#--- the kept side, the key, or an unknown side
orders.join(slim, "id", "left").filter(orders.total > 0)
orders.join(slim, "id", "left").filter(F.col("id") > 0)
orders.join(slim, keys, "left").filter(F.col("age") > 0)
orders.join(people, "id", "left").filter(F.col("age") > 17)
orders.join(slim, "id").filter(F.col("age") > 17)

#--- the join has another use
sales = orders.join(slim, "id", "left")
adults = sales.filter(F.col("age") > 17)
unknown = sales.filter(F.col("age").isNull())

#--- a filter on both sides of a full join makes it inner, and is a notice
orders.join(people, orders.person == people.id, "full").filter(orders.total > people.age)
#! filter
orders.join(people, orders.person == people.id, "full").filter((orders.total > 0) & (F.col("unplaced") > 0))
#! filter
