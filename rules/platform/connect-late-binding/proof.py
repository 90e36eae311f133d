VIEW = """
    spark.range(1).createOrReplaceTempView("picked")
    result = spark.table("picked")
    spark.range(3).createOrReplaceTempView("picked")
"""
MISSING = 'result = spark.table("no_such_table").select("id")'


def prove(proof):
    right = [(1, 10, 100), (2, 20, 200)]
    proof.rows("Classic Spark gives each column its own factor", proof.bad().result, right)
    proof.rows(None, proof.run(VIEW).result, [0])
    with proof.raises(None, "TABLE_OR_VIEW_NOT_FOUND"):
        proof.run(MISSING)
    if not proof.has_connect:
        proof.not_shown("Spark Connect, for which this release ships no server")
        return

    with proof.connect() as session:
        # Making a UDF looks for the active session.
        session._set_default_and_active_session(session)
        proof.rows("Spark Connect gives both the last one", proof.bad().result, [(1, 100, 100), (2, 200, 200)])
        proof.rows("The good example is right there too", proof.good().result, right)
        proof.rows("A frame over a one-row view gets the rows of its replacement", proof.run(VIEW).result, [0, 1, 2])
        missing = proof.run(MISSING).result
        with proof.raises("A missing table goes unnoticed until the schema is read", "TABLE_OR_VIEW_NOT_FOUND"):
            missing.schema.simpleString()
