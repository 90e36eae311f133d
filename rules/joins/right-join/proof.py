def prove(proof):
    bad, fixed = proof.bad().sales, proof.fixed().sales
    proof.same("The fix gives the same rows", fixed.select(bad.columns), bad)
    proof.fact("Its columns come in another order", fixed.columns != bad.columns)
