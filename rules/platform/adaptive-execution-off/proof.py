def prove(proof):
    proof.spark.conf.set("spark.sql.shuffle.partitions", "200")
    proof.fact(
        "By default, a small aggregate ends in one partition", proof.good().by_status.rdd.getNumPartitions() == 1
    )
    proof.fact("With adaptive execution off, it has 200", proof.bad().by_status.rdd.getNumPartitions() == 200)
