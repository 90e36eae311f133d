def prove(proof):
    bad, fixed = proof.bad().sales, proof.fixed().sales
    proof.schema("The fix changes the order of the columns", fixed, "order_id bigint, status string, price double")
    proof.same("It changes nothing else", fixed.select(bad.columns), bad)
