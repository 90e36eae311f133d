def prove(proof):
    with proof.raises("The old name is gone", "UNRESOLVED_COLUMN"):
        proof.bad()
    proof.rows("The new one works", proof.good().amounts, [(1, 120.0), (2, 35.5), (3, 80.0), (4, 15.0)])
    proof.same("The fix gives the same rows as the good example", proof.fixed().amounts, proof.good().amounts)
    paid = proof.run('paid = spark.table("orders").select("order_id").filter("status = \'paid\'")').paid
    proof.rows("A filter still reaches a column that a `select` left out, so that is not flagged", paid, [1, 3])
