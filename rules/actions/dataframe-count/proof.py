def prove(proof):
    proof.fact("The bad example starts a job before anything is written", proof.jobs(proof.bad) > 0)
    proof.fact("The good one starts none", proof.jobs(proof.good) == 0)
    proof.same("Both give the same rows", proof.bad().weighted, proof.good().weighted)
