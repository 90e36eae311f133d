from pyspark.sql import functions as F


def prove(proof):
    seen = proof.spark.sparkContext.accumulator(0)

    def counted(value):
        seen.add(1)
        return True

    frame = proof.spark.range(0, 40, 1, 4).filter(F.udf(counted, "boolean")("id"))
    frame.count()
    proof.fact("On 40 rows in four partitions, `count()` reads all 40", seen.value == 40)
    frame.isEmpty()
    proof.fact("`isEmpty()` reads one partition at most", seen.value - 40 <= 10)
