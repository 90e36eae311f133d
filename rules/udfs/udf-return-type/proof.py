WHOLE_NUMBER = """
    size = F.udf(lambda name: len(name), "double")
    result = spark.table("customers").select(size("name").alias("size"))
"""
NO_TYPE = """
    size = F.udf(lambda name: len(name))
    result = spark.table("customers").select(size("name").alias("size"))
"""
CLASS = 'result = spark.table("customers").select(F.udf(lambda name: name[0], T.StringType)("name"))'


def prove(proof):
    has_arrow = proof.at_least("4.2")
    if has_arrow:
        proof.rows("Arrow cuts the fractions off", proof.bad().result, [60, 17, 40, 7])
    else:
        proof.rows("Every half is lost", proof.bad().result, [None] * 4)
    proof.rows("The good example keeps them", proof.good().result, [60.0, 17.75, 40.0, 7.5])

    sizes = [3.0, 2.0, 2.0]
    caption = f"An `int` from a `double` UDF {'is converted' if has_arrow else 'becomes null'}"
    proof.rows(caption, proof.run(WHOLE_NUMBER).result, sizes if has_arrow else [None] * 3)
    proof.rows(None, proof.fixed(WHOLE_NUMBER, config={"spark-version": "3.5"}).result, sizes)

    proof.schema("With no declared type, a length is text", proof.run(NO_TYPE).result, "size string")
    proof.rows(None, proof.fixed(NO_TYPE).result, [3, 2, 2])
    with proof.raises("A class is refused", "returnType"):
        proof.run(CLASS)
    proof.rows(None, proof.fixed(CLASS).result, ["A", "B", "C"])
