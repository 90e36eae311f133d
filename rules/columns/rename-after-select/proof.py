SWAPPED = """
renamed = (
    spark.table("orders")
    .select("order_id", F.col("total"), (F.col("total") * 2).alias("doubled"))
    .withColumnRenamed("total", "net.price")
    .withColumnRenamed("order_id", "total")
)
"""


def prove(proof):
    proof.safe_fix()
    proof.safe_fix(SWAPPED)
    misspelt = proof.bad(replace={'Renamed("total"': 'Renamed("totl"'}).prices
    proof.schema(
        "With the old name misspelt, nothing is renamed and nothing fails", misspelt, "order_id bigint, total double"
    )
