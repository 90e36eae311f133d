def prove(proof):
    proof.same("The fix gives the same rows", proof.fixed().result, proof.bad().result)
    taken = 'result = spark.table("orders").select("*", F.lit(0).alias("total"))'
    proof.fact("Where the name is taken, `select` has it twice", proof.run(taken).result.columns.count("total") == 2)
    proof.fact("After the fix it is there once", proof.fixed(taken).result.columns.count("total") == 1)
