UNNAMED = """
history = Window.orderBy(F.col("coupon").desc(), -F.col("total"))
orders = spark.table("orders").select(F.lead("order_id").over(history))
"""


def prove(proof):
    proof.safe_fix(UNNAMED)

    def previous(example):
        return example.orders.filter("customer_id = 10").select("coupon", "previous")

    proof.rows(
        "Left unsaid, the order with no coupon comes first", previous(proof.bad()), [(None, None), ("SPRING", 2)]
    )
    proof.rows("The good example puts it last", previous(proof.good()), [("SPRING", None), (None, 1)])
