def prove(proof):
    proof.table("customers", "name string, country string", [("Ada", "GB")])
    proof.table("suppliers", "name string, country string", [("Bo", "SE")])
    proof.rows("The supplier's country becomes a name", proof.bad().partners, [("Ada", "GB"), ("SE", "Bo")])
    with proof.raises("A different number of columns stops the job", "NUM_COLUMNS_MISMATCH"):
        proof.bad(1)
    proof.rows("By name, each value stays in its column", proof.good().partners, [("Ada", "GB"), ("Bo", "SE")])
    proof.same("The fix gives the same rows as the good example", proof.fixed().partners, proof.good().partners)
