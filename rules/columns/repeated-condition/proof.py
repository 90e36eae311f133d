WITH_NULLS = """
is_paid = F.col("status") == "paid"
flagged = spark.table("orders").withColumn("flag", is_paid & (is_paid & (F.col("total") > 10)))
"""
NAMED_BY_ITS_CODE = """
flags = spark.table("orders").select((F.col("status") == "paid") | (F.col("status") == "paid"))
"""


def prove(proof):
    proof.safe_fix()
    proof.safe_fix(WITH_NULLS)
    proof.rows(None, proof.fixed(NAMED_BY_ITS_CODE).flags, [True, False, True, None])
    bad, good = proof.bad(1), proof.good(1)
    proof.same("Naming the shared part changes no row", bad.known, good.known)
