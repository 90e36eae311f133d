def prove(proof):
    proof.table("orders", "order_id int, status string", [(1, "open"), (2, "paid")])
    both = [(1, "open"), (2, "paid")]
    proof.bad()
    proof.rows("Only the last partition survives", proof.spark.read.parquet("lake/orders"), [(2, "paid")])
    proof.good(replace={"lake/": "good/"})
    proof.rows("The good example keeps both", proof.spark.read.parquet("good/orders"), both)
    proof.fixed(replace={"lake/": "fixed/"})
    proof.rows(None, proof.spark.read.parquet("fixed/orders"), both)
