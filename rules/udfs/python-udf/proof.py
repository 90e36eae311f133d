def prove(proof):
    bad, good = proof.bad().customers, proof.good().customers
    proof.plan_has("The bad example's plan has a step in Python", bad, r"\w+EvalPython")
    proof.plan_has("The good one's has none", good, "substring", lacks="EvalPython")
    proof.same("Both give the same rows", bad, good)
