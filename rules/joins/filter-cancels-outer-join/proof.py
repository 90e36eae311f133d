def prove(proof):
    sales = proof.bad().sales
    proof.rows("Order 4 has no customer, and is lost", sales.select("order_id", "country"), [(1, "GB"), (2, "GB")])
    proof.plan_has("Spark plans an inner join", sales, "Join Inner", lacks="LeftOuter", stage="optimized")
    proof.rows(
        "The null test keeps it", proof.good().sales.select("order_id", "country"), [(1, "GB"), (2, "GB"), (4, None)]
    )
