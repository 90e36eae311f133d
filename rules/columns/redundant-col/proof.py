MANY_POSITIONS = """
orders = spark.table("orders").withColumn("days", F.lit(2))
derived = orders.select(
    [
        F.col("order_id"),
        F.concat_ws("-", F.col("status"), F.col("coupon")),
        F.date_add(F.col("order_date"), F.col("days")),
        F.struct(F.col("status"), F.col("total")),
        F.array_repeat(F.col("status"), F.col("days")),
        F.nvl(F.col("coupon"), F.col("status")),
        F.pow(F.col("total"), F.col("days")),
    ]
).orderBy(F.col("order_id"))
counted = orders.rollup(F.col("status")).agg(F.count(F.col("*")), F.max_by(F.col("order_id"), F.col("total")))
"""


def prove(proof):
    proof.safe_fix()
    proof.safe_fix(MANY_POSITIONS)
