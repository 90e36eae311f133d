CHAINED = """
orders = spark.table("orders")
spend = (
    orders.select("customer_id", "total")
    .withColumn("cents", orders["total"] * 100)
    .filter(orders.total > 20)
    .groupBy(orders.customer_id)
    .agg(F.sum(orders.total))
)
"""
REPLACED = """
orders = spark.table("orders")
free = orders.withColumn("total", F.lit(0.0))
by_frame = free.filter(orders.total > 100).select("order_id", "total")
by_name = free.filter(F.col("total") > 100)
"""


def prove(proof):
    proof.safe_fix()
    proof.safe_fix(CHAINED)
    replaced = proof.run(REPLACED)
    proof.rows("With every total set to 0, `orders.total > 100` still finds an order", replaced.by_frame, [(1, 0.0)])
    proof.rows(None, replaced.by_name, [])
