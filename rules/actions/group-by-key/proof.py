def prove(proof):
    expected = {"tea": 7, "rice": 5}
    totals = [example.totals.collectAsMap() for example in (proof.bad(), proof.good(), proof.fixed())]
    proof.fact("The bad example, the good one and the fix give the same totals", totals == [expected] * 3)
    proof.not_shown("Python combines the values inside its workers, so no plan or job count shows the smaller shuffle.")
