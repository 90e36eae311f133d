def prove(proof):
    bad, good = proof.bad().result, proof.good().result
    proof.plan_has("The UDF adds a trip through Python", bad, r"(?:Batch|Arrow)EvalPython")
    proof.plan_has("The built-in needs none", good, r"upper\(status\S*\)", lacks="EvalPython")
    proof.same("Both give the same rows", bad, good)
