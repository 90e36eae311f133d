def prove(proof):
    proof.same("The keywords change nothing", proof.bad().sales, proof.good().sales)
