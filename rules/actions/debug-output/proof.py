def prove(proof):
    bad, good = proof.jobs(proof.bad), proof.jobs(proof.good)
    proof.fact(f"The job count is {bad} with `show()` and {good} without", bad > good)
    orders = proof.spark.table("orders")
    proof.fact(
        "`printSchema` and `explain` run none", proof.jobs(lambda: (orders.printSchema(), orders.explain())) == 0
    )
