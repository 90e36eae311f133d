def prove(proof):
    with proof.raises("The bare name could be either side's", "AMBIGUOUS_REFERENCE"):
        proof.bad()
    proof.rows("A join on the name has one key column", proof.good().sales, [(10, 120.0), (10, 35.5), (20, 80.0)])
