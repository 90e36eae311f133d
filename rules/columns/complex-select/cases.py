import polars as pl
from pyspark.sql import Window
from pyspark.sql import functions as F

orders = spark.table("orders")
customers = spark.table("customers")

#--- a column that does too much
orders.join(customers, "id").select(
    F.upper(F.trim("a")).alias("a"),
#! upper
    F.when(F.col("b") > 1, 1).otherwise(0).alias("b"),
#! when
    orders.amount - customers.credit,
#! orders.amount - customers.credit
)

#--- too many computed columns
orders.select([F.upper("a"), F.upper("b"), F.upper("c"), F.upper("d")])
#! select

#--- simple enough
orders.select(F.upper(F.col("a")).alias("a"), F.coalesce("b", F.lit(0)), F.upper("c"), F.col("d").cast("int"))
orders.select(F.rank().over(Window.partitionBy("a").orderBy(F.desc("b"))).alias("rank"))
label = F.upper(F.trim("a"))
orders.select(label.alias("label"), orders.a + orders.b)
orders.withColumn("a", F.upper(F.trim("a")))

#--- in a function of its own, or in bulk
def clean_orders():
    """Upper-cases the codes."""
    return orders.select(F.upper("a"), F.upper("b"), F.upper("c"), F.upper("d"))
orders.select([F.upper(F.trim(name)) for name in orders.columns])
orders.select(*[F.upper(F.trim(name)) for name in orders.columns])

#--- other limits
#: rules: { complex-select: { max-functions: 2, bulk: 4 } }
orders.select(F.upper(F.trim("a")))
orders.select(F.upper("a"), F.upper("b"), F.upper("c"), F.when(F.col("d"), 1))

#--- look-alikes
pl.read_csv("a.csv").select(pl.when(pl.col("a") > 1).then(1))
