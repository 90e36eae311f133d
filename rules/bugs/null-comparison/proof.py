def prove(proof):
    proof.rows("`== None` finds no order", proof.bad().full_price, [])
    good = proof.good().full_price
    proof.rows("`isNull()` finds two", good.select("order_id", "coupon"), [(2, None), (3, None)])
    proof.same(None, proof.fixed().full_price, good)

    if proof.at_least("4.0"):
        wrong = proof.bad(1).discounted.select("order_id", "coupon")
        proof.rows("`is not None` lets the nulls through", wrong, [(1, "SPRING"), (2, None), (3, None)])
    else:
        with proof.raises("`is not None` raises", r"Method and\(.*does not exist"):
            proof.bad(1)
    good = proof.good(1).discounted
    proof.rows("`isNotNull()` keeps them out", good.select("order_id", "coupon"), [(1, "SPRING")])
    proof.same(None, proof.fixed(1).discounted, good)

    unpaid = proof.fixed('unpaid = spark.table("orders").filter((F.col("status") == "paid") is not True)').unpaid
    proof.rows(None, unpaid.select("order_id"), [2, 4])
    in_sql = 'result = spark.table("orders").filter("coupon = null")'
    proof.rows(None, proof.run(in_sql).result, [])
    proof.same(None, proof.fixed(in_sql).result, proof.spark.table("orders").filter("isnull(coupon)"))
