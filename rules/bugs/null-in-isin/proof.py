def prove(proof):
    proof.rows("With `None` in the list, no order is left", proof.bad().settled, [])
    good = proof.good().settled
    proof.rows("Without it, the paid orders are", good.select("order_id", "status"), [(1, "paid"), (3, "paid")])
    proof.same(None, proof.fixed().settled, good)
    proof.rows(None, proof.spark.table("orders").filter("status not in ('new', null)"), [])
