def prove(proof):
    bad, good = proof.bad().shares, proof.good().shares
    proof.plan_has("The bad example moves every order to one partition", bad, "Window", "Exchange SinglePartition")
    proof.plan_has("The good one sends the total to the orders", good, "BroadcastExchange", lacks="Window")
    proof.same("Both give the same rows", bad, good)
