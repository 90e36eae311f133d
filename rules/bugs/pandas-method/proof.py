def prove(proof):
    with proof.raises("Item assignment raises", "does not support item assignment"):
        proof.bad()
    with proof.raises("So does `shape`", "AttributeError.*shape"):
        proof.bad(1)
    for example in (proof.good(), proof.fixed()):
        proof.rows(None, example.orders.select("doubled"), [30.0, 71.0, 160.0, 240.0])
    proof.fact(None, proof.good(1).size == 4)

    renamed = proof.fixed('ids = spark.range(1)\nids.columns = ["key"]').ids
    proof.schema(None, renamed, "key bigint")
