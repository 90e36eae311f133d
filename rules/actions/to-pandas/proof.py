def prove(proof):
    bad = proof.bad()
    proof.fact("The bad example holds every order in Python to add up one column", len(bad.orders) == 4)
    proof.fact("The good one fetches one number, and it is the same", proof.good().revenue == bad.revenue == 250.5)
    proof.not_shown("Running out of memory needs more rows than the driver can hold.")
