def prove(proof):
    proof.rows("The bad example adds up every order", proof.bad().revenue, [250.5])
    proof.rows("The good one adds up the paid orders", proof.good().revenue, [200.0])
    proof.rows(None, proof.fixed().revenue, [200.0])
    proof.run('spark.table("orders").write.format("csv").option("path", "unfinished")')
    proof.fact(None, not (proof.directory / "unfinished").exists())
