def prove(proof):
    orders = [(1, 10), (2, 10)]
    proof.table("orders", "order_id long, customer_id long", orders)
    proof.rows("The bad example keeps order 1", proof.bad().latest, [(1, 10)])
    proof.rows(None, proof.good().latest, [(2, 10)])
    proof.table("orders", "order_id long, customer_id long", orders[::-1])
    proof.rows("With the same rows stored in another order, it keeps order 2", proof.bad().latest, [(2, 10)])
    proof.rows("The good one keeps order 2 both times", proof.good().latest, [(2, 10)])
