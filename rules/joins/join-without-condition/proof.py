FILTERED = """
orders, customers = spark.table("orders"), spark.table("customers")
sales = orders.join(customers).filter(orders.customer_id == customers.customer_id)
"""


def prove(proof):
    proof.fact("The bad example makes 12 rows from 4 orders and 3 customers", proof.bad().sales.count() == 12)
    proof.fact("The good one makes 3", proof.good().sales.count() == 3)
    proof.plan_has(
        "An equality filter after the join becomes its condition",
        proof.run(FILTERED).sales,
        "BroadcastHashJoin",
        lacks="NestedLoop|Cartesian",
    )
