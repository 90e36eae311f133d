AWKWARD = """
kept = spark.table("orders").na.fill("none").selectExpr(
    '''concat(status, '
    ') as padded''',
).distinct()
"""


def prove(proof):
    proof.safe_fix()
    proof.safe_fix(AWKWARD)
