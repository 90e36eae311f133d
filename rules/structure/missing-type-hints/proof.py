def prove(proof):
    proof.safe_fix()
