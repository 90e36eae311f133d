def prove(proof):
    bad, good, fixed = proof.bad().hashes, proof.good().hashes, proof.fixed().hashes
    proof.plan_has("No shuffle separates `coalesce(1)` from the work before it", bad, "Coalesce 1", lacks="Exchange")
    proof.plan_has("`repartition(1)` starts a new stage", good, "Exchange SinglePartition")
    proof.same("The fix keeps the rows", bad, fixed)
    proof.fact("And still gives one partition", fixed.rdd.getNumPartitions() == 1)
