def prove(proof):
    sales = proof.bad().sales
    proof.rows(
        "With no `how`, order 4 is dropped, as its customer is unknown",
        sales.select("order_id", "name"),
        [(1, "Ada"), (2, "Ada"), (3, "Bo")],
    )
    proof.same("The good example gives the same rows, and says so", sales, proof.good().sales)
    proof.safe_fix('sales = spark.table("orders").join(spark.table("customers"), "customer_id", "left")')
