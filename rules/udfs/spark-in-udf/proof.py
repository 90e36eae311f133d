THROUGH_SELF = """
    class Job:
        def __init__(self):
            self.session = spark

        def double(self, total):
            return total * 2

    spark.table("orders").select(F.udf(Job().double, "double")("total")).collect()
"""


def prove(proof):
    with proof.raises("The frame cannot be pickled", "CONTEXT_ONLY_VALID_ON_DRIVER"):
        proof.bad().result.collect()
    names = proof.good().result.select("order_id", "name")
    proof.rows("The join finds the names", names, [(1, "Ada"), (2, "Ada"), (3, "Bo"), (4, None)])
    with proof.raises(None, "CONTEXT_ONLY_VALID_ON_DRIVER"):
        proof.run(THROUGH_SELF)
    with proof.raises("A Spark function fails in the worker", "^AssertionError|should be created first"):
        proof.run('spark.table("customers").select(F.udf(lambda name: F.upper(name))("name")).collect()')
    with proof.raises("So does another UDF", "should be created first"):
        proof.run("""
            trim = F.udf(lambda name: name.strip())
            spark.table("customers").select(F.udf(lambda name: trim(name))("name")).collect()
        """)
