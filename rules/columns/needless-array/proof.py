def prove(proof):
    bad, fixed = proof.bad().buyers, proof.fixed().buyers
    proof.plan_has("The bad example builds a set for each group", bad, "ObjectHashAggregate")
    proof.plan_has("The fix only counts", fixed, r"\bHashAggregate", lacks="collect_set")
    proof.fact("Both give the same numbers", set(bad.collect()) == set(fixed.collect()))
    proof.table("tags", "tag string", [("a",), ("a",), (None,), ("b",)])
    code = """result = spark.table("tags").agg(
        F.size(F.collect_list("tag")).alias("all"),
        F.size(F.collect_set("tag")).alias("distinct"),
        F.concat_ws(",", F.sort_array(F.array_distinct(F.collect_list("tag")))).alias("tags"),
    )"""
    proof.rows(None, proof.run(code).result, [(3, 2, "a,b")])
    proof.rows("Each rewrite skips nulls as the original does", proof.fixed(code).result, [(3, 2, "a,b")])
