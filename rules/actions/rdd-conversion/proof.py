def prove(proof):
    bad, good = proof.bad().first_customer, proof.good().first_customer
    proof.plan_has("The optimiser sees only an opaque RDD", bad, "Scan ExistingRDD", lacks="PushedFilters")
    proof.plan_has("The DataFrame's filter reaches the file", good, r"EqualTo\(customer_id,1\)")
    proof.fact("Both give the same rows", sorted(bad.collect()) == sorted(good.collect()))
