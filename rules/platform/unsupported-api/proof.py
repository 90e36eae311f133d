def prove(proof):
    totals = [120, 35, 80, 15]
    if proof.at_least("4.0"):
        proof.rows("The bad example works here", proof.bad().result, totals)
        with proof.raises("A removed method does not", "to_koalas"):
            proof.spark.table("orders").to_koalas()
    else:
        with proof.raises("`try_cast` is taken for a field of the column", "not callable"):
            proof.bad()
        with proof.raises("A newer parameter is refused", "unexpected keyword argument 'scale'"):
            proof.run('F.floor("total", scale=1)')
    proof.rows(None, proof.good().result, totals)

    if proof.has_connect:
        with proof.connect():
            with proof.raises("Spark Connect has no `rdd`", "rdd"):
                proof.run("spark.range(1).rdd")
            for code in ["spark.sparkContext", "spark._jvm", "spark._jsc", "spark.range(1)._jdf"]:
                with proof.raises(None, "JVM_ATTRIBUTE_NOT_SUPPORTED"):
                    proof.run(code)
    proof.not_shown("the limits of Databricks serverless compute, which are those that Databricks documents")
