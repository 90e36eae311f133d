SEVERAL = """
typed = (
    spark.table("orders")
    .select("ORDER_ID", F.col("total"), (F.col("total") * 2).alias("doubled"))
    .withColumn("total", F.col("total").cast(T.IntegerType()))
    .withColumn("ORDER_ID", F.col("ORDER_ID").cast("string"))
    .filter(F.col("total") == 35)
)
"""


def prove(proof):
    proof.safe_fix()
    proof.safe_fix(SEVERAL)
