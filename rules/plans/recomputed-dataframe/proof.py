from pyspark.sql import functions as F


def prove(proof):
    seen = proof.spark.sparkContext.accumulator(0)

    def counted(value):
        seen.add(1)
        return value

    watched = F.udf(counted, "long").asNondeterministic()("id")
    proof.spark.range(1, 4).select(watched.alias("customer_id")).createOrReplaceTempView("orders")
    proof.bad()
    proof.fact("Without a cache, each of three orders is read twice", seen.value == 6)
    proof.good()
    proof.fact("With one, each is read once", seen.value - 6 == 3)
