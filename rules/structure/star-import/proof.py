def prove(proof):
    with proof.raises("In the bad example, `max` is Spark's and refuses a list", "Error"):
        proof.bad()
    proof.rows("The good one finds three orders", proof.good().large.select("order_id"), [1, 2, 3])
    with proof.raises("The fix keeps what each name means, so the import now shows the clash", "Error"):
        proof.fixed()
    code = 'from pyspark.sql.functions import *\n\nspend = spark.table("orders").agg(sum(col("total")))\n'
    proof.rows(None, proof.fixed(code).spend, [250.5])
