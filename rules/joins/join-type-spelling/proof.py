def prove(proof):
    proof.same("Both spellings give the same rows", proof.bad().sales, proof.good().sales)
