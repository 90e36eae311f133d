def prove(proof):
    with proof.raises("Each bad example raises", "CANNOT_CONVERT_COLUMN_INTO_BOOL"):
        proof.bad()
    for index, (name, orders) in enumerate([("large_paid", [1]), ("live", [1, 2, 3]), ("medium", [2, 3])]):
        with proof.raises(None, "CANNOT_CONVERT_COLUMN_INTO_BOOL"):
            proof.bad(index)
        for example in (proof.good(index), proof.fixed(index)):
            proof.rows(None, getattr(example, name).select("order_id"), orders)

    mixed = """
        CLOSED = ("paid", "void")
        found = spark.table("orders").filter(F.col("status") not in CLOSED or not F.col("total") > 20)
    """
    proof.rows(None, proof.fixed(mixed).found.select("order_id"), [2, 4])
    for code in ('any([F.col("a")])', '1 if F.col("a") else 0', '"x" in F.col("a")'):
        with proof.raises(None, "CANNOT_CONVERT_COLUMN_INTO_BOOL|CANNOT_APPLY_IN_FOR_COLUMN"):
            proof.run(code)
