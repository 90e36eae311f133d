def prove(proof):
    with proof.raises("The first bad example raises", r"CANNOT_CONVERT_COLUMN_INTO_BOOL|Method and\(.*does not exist"):
        proof.bad()
    proof.rows(None, proof.good().large_paid.select("order_id"), [1])
    proof.same(None, proof.fixed().large_paid, proof.good().large_paid)

    wrong = proof.bad(1).large_discounted.select("order_id", "total")
    proof.rows("The second runs, and keeps an order under 20", wrong, [(1, 120.0), (4, 15.0)])
    good = proof.good(1).large_discounted
    proof.rows("With parentheses, that order is gone", good.select("order_id", "total"), [(1, 120.0)])
    proof.same(None, proof.fixed(1).large_discounted, good)

    negated = 'unpaid = spark.table("orders").filter(~F.col("status") == "paid")'
    with proof.raises(None, "DATATYPE_MISMATCH|CAST_INVALID_INPUT"):
        proof.run(negated).unpaid.collect()
    proof.rows(None, proof.fixed(negated).unpaid.select("order_id"), [2])
