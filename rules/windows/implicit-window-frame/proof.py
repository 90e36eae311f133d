TOTALS = """
customer = Window.partitionBy("customer_id")
orders = spark.table("orders").select(
    F.sum("total").over(customer),
    F.sum("total").over(customer.orderBy("order_date")),
    F.count("*").over(Window.orderBy("order_date", "status")).alias("with_ties"),
)
"""


def prove(proof):
    def finals(example):
        return example.orders.filter("customer_id = 10").select("order_id", "final_order")

    proof.rows("In the bad example, each order is its own last", finals(proof.bad()), [(1, 1), (2, 2)])
    proof.rows("The good one finds the customer's last order", finals(proof.good()), [(1, 2), (2, 2)])
    proof.same("So does the fix", proof.fixed().orders, proof.good().orders)
    proof.safe_fix(TOTALS, config={"presets": ["palantir"]})
