import polars as pl
from pyspark.sql import functions as F

orders = spark.table("orders")

#--- a whole column
orders.withColumn('coupon', F.lit(''))
#! ''
orders.withColumn("coupon", F.lit("N/A").cast("string"))
#! "N/A"
orders.select("id", F.lit("NA").alias("coupon"))
#! "NA"
orders.withColumns({"coupon": F.lit("NULL")})
#! "NULL"

#--- part of an expression
orders.withColumn("name", F.concat("first", F.lit(" "), "last"))
orders.withColumn("name", F.coalesce("name", F.lit("")))
orders.filter(F.col("name") != F.lit(""))

#--- real values and nulls
orders.withColumn("source", F.lit("web"))
orders.withColumn("coupon", F.lit(None))
orders.withColumn("coupon", F.lit(default))

#--- look-alikes
pl.read_csv("orders.csv").select(pl.lit("").alias("coupon"))

#--- a team's own placeholders
#: rules: { placeholder-literal: { placeholders: ["?"] } }
orders.withColumn("coupon", F.lit("?")).withColumn("region", F.lit("NA"))
#! "?"

#--- a named marker
MISSING = "N/A"
orders.withColumn("unit", F.lit(MISSING))

#--- the guides flag it too
#: presets: [palantir]
MISSING = "N/A"
orders.withColumn("unit", F.lit(MISSING))
#! MISSING

#--- beside real nulls it is a notice
orders.select(F.lit("N/A").alias("unit"), F.lit(None).cast("int").alias("size"))
#! "N/A"

#--- so is a first value that a later step replaces
started = orders.withColumn("size", F.lit(""))
#! ""
started.withColumn("size", F.col("size").cast("double"))
