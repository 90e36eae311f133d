ONE_BY_ONE = """
def spend_of(orders):
    from pyspark.sql.functions import col, sum as add_up

    return orders.agg(add_up(col("total") * sum([1, 1])).alias("spend"))


spend = spend_of(spark.table("orders"))
"""


def prove(proof):
    proof.same("The fix gives the same result", proof.fixed().spend, proof.bad().spend)
    proof.safe_fix(ONE_BY_ONE, config={"rules": {"import-alias": {"allow-names": False}}})
