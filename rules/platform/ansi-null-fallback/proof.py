FALLBACKS = [
    ('F.to_date("text", "yyyy-MM-dd")', "CANNOT_PARSE_TIMESTAMP"),
    ('F.to_timestamp("text", "yyyy-MM-dd")', "CANNOT_PARSE_TIMESTAMP"),
    ('(1 / F.col("zero"))', "DIVIDE_BY_ZERO"),
    ('F.split("text", "@")[1]', "INVALID_ARRAY_INDEX"),
    ('F.element_at(F.split("text", "@"), 2)', "INVALID_ARRAY_INDEX"),
]


def prove(proof):
    proof.table("odd", "text string, zero int, items array<int>", [("n/a", 0, None)])
    codes = [(f'result = spark.table("odd").select({value}.isNull())', error) for value, error in FALLBACKS]
    size = proof.run('result = spark.table("odd").select(F.size("items"))').result
    if not proof.at_least("4.0"):
        proof.rows("The bad example drops the bad code, as meant", proof.bad().result, ["12"])
        for code, _ in codes:
            proof.rows(None, proof.run(code).result, [True])
        proof.rows(None, size, [-1])
        proof.not_shown("the good example and the fixes, which need Spark 4")
        return

    with proof.raises("The bad example fails on the row that it meant to drop", "CAST_INVALID_INPUT"):
        proof.bad().result.collect()
    proof.rows("The good example drops it", proof.good().result, ["12"])
    proof.same("So does the fix", proof.fixed().result, proof.good().result)
    for code, error in codes:
        with proof.raises(None, error):
            proof.run(code).result.collect()
        proof.rows(None, proof.fixed(code, config={"spark-version": "4.3"}).result, [True])
    proof.rows(None, size, [None])
    with proof.raises(None, "DATATYPE_MISMATCH|CAST_INVALID_INPUT"):
        proof.run('spark.table("odd").select(F.col("text") + " ").collect()')
