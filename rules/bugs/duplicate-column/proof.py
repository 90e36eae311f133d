def prove(proof):
    with proof.raises("The write is refused", "COLUMN_ALREADY_EXISTS"):
        proof.bad()
    proof.good()
    proof.rows("With one key column it succeeds", proof.spark.read.parquet("sales").select("order_id"), [1, 2, 3])
    as_csv = {'parquet("sales")': 'csv("as_csv")'}
    if proof.at_least("4.0"):
        proof.bad(replace=as_csv)
        proof.fact("CSV takes the repeated name", proof.spark.read.csv("as_csv").count() == 3)
    else:
        with proof.raises("CSV refuses it too", "COLUMN_ALREADY_EXISTS"):
            proof.bad(replace=as_csv)
