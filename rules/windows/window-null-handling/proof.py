def prove(proof):
    proof.table("readings", "sensor string, minute long, level long", [("a", 1, 7), ("a", 2, None)])
    proof.rows("The bad example leaves the gap", proof.bad().filled.select("minute", "known"), [(1, 7), (2, None)])
    proof.rows("The good one fills it", proof.good().filled.select("minute", "known"), [(1, 7), (2, 7)])
    proof.same("So does the fix", proof.fixed().filled, proof.good().filled)
