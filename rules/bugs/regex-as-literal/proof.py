def splitting_on(separator):
    return f"result = spark.range(1).select(F.split(F.lit({'a' + separator + 'b'!r}), {separator!r}))"


def parts(example):
    return example.result.first()[0]


def prove(proof):
    proof.fact("Splitting on `.` leaves only empty strings", set(parts(proof.bad())) == {""})
    proof.fact("The good example gives the three parts", parts(proof.good()) == ["eu", "shop", "example"])
    proof.same("So does the fix", proof.fixed().result, proof.good().result)
    for separator in ["|", "|~|", "~|~", " | ", "^", "$"]:
        proof.fact(None, parts(proof.run(splitting_on(separator))) != ["a", "b"])
        proof.fact(None, parts(proof.fixed(splitting_on(separator))) == ["a", "b"])
    for separator in ["+", "(", "\\"]:
        with proof.raises("Splitting on `+` fails" if separator == "+" else None, "near index"):
            parts(proof.run(splitting_on(separator)))
        proof.fact(None, parts(proof.fixed(splitting_on(separator))) == ["a", "b"])
    in_sql = r"""result = spark.sql(r"SELECT split('a.b', '\.')")"""
    proof.fact(None, parts(proof.run(in_sql)) != ["a", "b"])
    proof.fact(None, parts(proof.fixed(in_sql)) == ["a", "b"])
