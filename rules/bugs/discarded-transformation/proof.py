def prove(proof):
    proof.rows("The bad example adds up every order", proof.bad().revenue, [250.5])
    proof.rows("The good one adds up the paid orders", proof.good().revenue, [200.0])
    proof.rows(None, proof.fixed().revenue, [200.0])
