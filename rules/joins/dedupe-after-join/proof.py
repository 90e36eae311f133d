def prove(proof):
    bad, good = proof.bad().active, proof.good().active
    proof.plan_has("The bad example shuffles to remove what its join added", bad, "Exchange hashpartitioning")
    proof.plan_has("The good one does not", good, "LeftSemi", lacks="Exchange hashpartitioning")
    proof.same("Both give the same rows", bad, good)
