LISTS_OF_COLUMNS = "array coalesce concat create_map greatest ifnull least nvl struct".split()


def prove(proof):
    with proof.raises("`withColumn` raises", "got int"):
        proof.bad()
    with proof.raises("So does `greatest`", "got int"):
        proof.bad(1)
    for run in (proof.good, proof.fixed):
        proof.rows(None, run(0).versioned.select("version"), [2, 2, 2, 2])
        proof.rows(None, run(1).totals, [50.0, 50.0, 80.0, 120.0])

    calls = [f'F.{name}("total", 1)' for name in LISTS_OF_COLUMNS]
    calls += ["F.count(1)", 'F.concat_ws("-", 1)', "spark.range(1).select(1)", 'spark.range(1).withColumns({"x": 1})']
    for call in calls:
        with proof.raises(None, "got int"):
            proof.run(call)
