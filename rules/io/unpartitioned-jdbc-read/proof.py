def prove(proof):
    # Derby ships with Spark, and runs inside its JVM.
    url = "jdbc:derby:memory:shop;create=true"
    proof.spark.range(8).toDF("sale_id").write.jdbc(url, "sales", mode="overwrite")
    bad, good = proof.bad(given={"url": url}).sales, proof.good(given={"url": url}).sales
    proof.plan_has("The bad example reads in one task", bad, r"numPartitions=1\b")
    proof.plan_has("The good one reads in eight", good, r"numPartitions=8\b")
    proof.same("Both give the same rows", bad, good)
    alone = proof.spark.read.option("numPartitions", 8).jdbc(url, "sales")
    proof.plan_has("`numPartitions` alone still gives one", alone, r"numPartitions=1\b")
