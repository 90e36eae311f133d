def prove(proof):
    with proof.raises("Python's `max` raises on a Column", "not iterable"):
        proof.bad()
    with proof.raises("Spark's `sum` raises on a list", "got list"):
        proof.bad(1)
    for example in (proof.good(), proof.fixed()):
        proof.rows(None, example.largest, [120.0])
    proof.rows(None, proof.good(1).large.select("order_id"), [1])

    for call in ("min(t)", "sum(t)", "round(t)", "abs(t)", "len(t)", "int(t)", "float(t)", "max(t, 0)"):
        with proof.raises(None, "Column|column"):
            proof.run(f't = F.col("total"); {call}')
    capped = proof.fixed('capped = spark.table("orders").select(min(round(F.col("total")), F.lit(100)))').capped
    proof.rows(None, capped, [15.0, 36.0, 80.0, 100.0])
    floored = proof.fixed('floored = spark.table("orders").select(max(F.col("total"), 80))').floored
    proof.rows(None, floored, [80.0, 80.0, 80.0, 120.0])
