def prove(proof):
    with proof.raises("The bad example shows the rows, then raises", "NoneType"):
        proof.bad()
    for example in (proof.good(), proof.fixed()):
        proof.rows(None, example.totals, [80.0, 120.0])
