def prove(proof):
    bad, good = proof.jobs(proof.bad), proof.jobs(proof.good)
    proof.fact(f"Over six columns, the loop runs {bad} jobs and the single aggregate {good}", bad == 6 * good)
    proof.fact("Both give the same counts", proof.bad().missing == proof.good().missing)
