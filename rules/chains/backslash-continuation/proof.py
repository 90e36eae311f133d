AWKWARD = """
kept = \\
    spark.sql('''select order_id, 'a
    b' as text
        from orders''') \\
    .filter(F.col("order_id") > \\
            1). \\
    distinct()
number = kept \\
    .count() + 1
"""


def prove(proof):
    proof.safe_fix()
    proof.safe_fix(AWKWARD)
    with proof.raises("A space after a backslash stops the file from loading", "SyntaxError"):
        proof.bad(replace={'("orders") \\': '("orders") \\ '})
