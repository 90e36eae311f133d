def prove(proof):
    with proof.raises("The first bad example raises", "got method"):
        proof.bad()
    with proof.raises("So does the second", "not supported between"):
        proof.bad(1)
    for run in (proof.good, proof.fixed):
        proof.rows(None, run(0).full_price.select("order_id"), [2, 3])
        proof.rows(None, run(1).regulars, [(10, 2)])
