from pyspark.sql import functions as F
from pyspark.sql import types as T

orders = spark.table("orders")

#--- casts and parses
#: spark-version: "4.1"
orders.filter(F.col("code").cast("int").isNotNull())
#! cast
F.coalesce(F.to_date("day", "yyyy-MM-dd"), F.to_date("day", "dd/MM/yyyy"))
#! to_date
parsed = F.to_timestamp("at", "yyyy-MM-dd HH:mm")
#! to_timestamp
F.when(parsed.isNull(), "bad")
F.isnull(F.unix_timestamp("at"))
#! unix_timestamp

#--- no try_to_date yet
#: spark-version: "4.0"
F.to_date("day").isNull()
#! to_date

#--- handled in a later step
#: spark-version: "4.0"
orders.withColumn("code", F.col("code").cast(T.IntegerType())).filter(F.col("code").isNotNull())
#! cast
shares = orders.withColumn("share", F.col("part") / F.col("whole"))
#! F.col("part") / F.col("whole")
shares.withColumn("one", F.lit(1)).fillna({"share": 0})
orders.select(F.col("code").cast("long").alias("n")).na.drop(subset=["n"])
#! cast

#--- items and sizes
#: spark-version: "4.0"
F.coalesce(F.split("mail", "@")[1], F.lit("none"))
#! F.split("mail", "@")[1]
F.split("mail", "@").getItem(1).isNull()
#! getItem
F.element_at(F.split("mail", "@"), 2).isNull()
#! element_at
F.size("items") == -1
#! F.size("items") == -1

#--- serverless compute
#: platform: databricks-serverless
F.coalesce(1 / F.col("whole"), F.lit(0))
#! 1 / F.col("whole")

#--- no sign that a null is expected
#: spark-version: "4.0"
orders.withColumn("code", F.col("code").cast("int")).filter(F.col("id").isNotNull())
F.coalesce("total", F.col("code").cast("int"))
F.coalesce(F.col("ended_at").cast("date"), F.to_date("started_at"))

#--- cannot fail, or is guarded
#: spark-version: "4.0"
F.col("code").cast("string").isNull()
F.coalesce(F.sum("total").cast("double"), F.lit(0))
F.coalesce(F.col("total") / 100, F.lit(0))
F.coalesce(F.col("part") / F.nullif("whole", F.lit(0)), F.lit(0))
F.when(F.col("whole") != 0, F.coalesce(F.col("part") / F.col("whole"), F.lit(0)))
F.split("mail", "@")[0].isNull()
F.col("prices")["eur"].isNull()

#--- ANSI mode is off
#: spark-version: "4.0"
spark.conf.set("spark.sql.ansi.enabled", False)
F.col("code").cast("int").isNull()

#--- Spark 3
#: spark-version: "3.5"
F.col("code").cast("int").isNull()

#--- the version is unknown
F.col("code").cast("int").isNull()

#--- handled in SQL, for every column, or after withColumns
#: spark-version: "4.0"
known = orders.withColumn("id", F.col("code").cast("int")).filter("id is not null")
#! cast
rates = orders.withColumn("rate", F.col("paid") / F.col("total")).fillna(0)
#! F.col("paid") / F.col("total")
ids = orders.withColumns({"id": F.col("code").cast("int")}).na.drop(subset=["id"])
#! cast

#--- joining text with a plus
#: spark-version: "4.0"
name = F.col("first") + " " + F.col("last")
#! +
more = F.col("total") + "1"

#--- an index that nothing checks
#: spark-version: "4.0"
domain = F.split("email", "@")[1]
#! F.split("email", "@")[1]
parts = F.split("line", ",")
second, third = parts[1], parts[2]
#! parts[1]

#--- values that always convert, and divisors kept from zero
#: spark-version: "4.0"
year = F.coalesce(F.year("day").cast("long"), F.lit(0))
missing = F.coalesce(F.col("day").isNull().cast("int"), F.lit(0))
smoothed = F.coalesce(F.col("paid") / (F.col("total") + 1), F.lit(0))
rates = orders.filter(F.col("total") != 0).select(F.coalesce(F.col("paid") / F.col("total"), F.lit(0)))
