AWKWARD = """
limit = (
    10
    + 20
) * 2
is_large = (
    (F.col("total") > limit)
    & (F.col("status") != "a,  b")
)
large = spark.table("orders").filter(is_large)
"""


def prove(proof):
    proof.safe_fix()
    proof.safe_fix(AWKWARD)
