import polars as pl
from pyspark.sql import functions as F

code = F.col("code")
OTHER = "other"

#--- a mapping with a fallback
name = (
    F.when(F.col("code") == 1, "new")
    .when(F.col('code').isin(2, 3), "open")
    .otherwise("closed")
#! otherwise
    .alias("name")
)
known = F.when((code == "a") | (code == "b"), 1).when("c" == code, 2)
rank = known.otherwise(F.lit(OTHER))
#! otherwise

#--- a fallback that hides nothing
F.when(code == 1, "a").when(code == 2, "b").otherwise(None)
F.when(code == 1, "a").when(code == 2, "b").otherwise(F.lit(None))
F.when(code == 1, "a").when(code == 2, "b").otherwise(code)
F.when(code == 1, "a").when(code == 2, "b").otherwise(F.raise_error("unknown code"))

#--- no mapping
F.when(code == 1, True).otherwise(False)
F.when(code > 10, "a").when(code > 5, "b").otherwise("c")
F.when(code == 1, "a").when(F.col("kind") == 2, "b").otherwise("c")
F.when(code == F.col("a"), "a").when(code == F.col("b"), "b").otherwise("c")
F.when(code == 1, "a").when(~(code == 2), "b").otherwise("c")

#--- one branch is enough
#: rules: { otherwise-fallback: { min-branches: 1 } }
F.when(code == 1, "a").otherwise("b")
#! otherwise

#--- look-alikes
pl.when(pl.col("a") == 1).then(1).when(pl.col("a") == 2).then(2).otherwise(3)
