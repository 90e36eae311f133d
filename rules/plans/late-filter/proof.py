def prove(proof):
    proof.same("Moving the filter above the new column keeps the rows", proof.fixed(0).paid, proof.bad(0).paid)
    proof.same("So does moving it above the join", proof.fixed(1).paid, proof.bad(1).paid)
    late, early = (proof.plan(run.paid, "optimized") for run in (proof.bad(0), proof.good()))
    proof.fact("Spark gives the late and the early filter the same plan", late == early)
