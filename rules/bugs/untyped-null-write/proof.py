def prove(proof):
    with proof.raises("ORC refuses the column", "UNSUPPORTED_DATA_TYPE_FOR_DATASOURCE"):
        proof.bad()
    proof.good(replace={'"export"': '"typed"'})
    proof.schema("With a cast it is stored", proof.spark.read.orc("typed"), "order_id bigint, shipped_on date")
    as_parquet = {'orc("export")': 'parquet("as_parquet")'}
    if proof.at_least("4.1"):
        proof.bad(replace=as_parquet)
        proof.fact("Parquet takes the untyped column", proof.spark.read.parquet("as_parquet").count() == 4)
    else:
        with proof.raises("Parquet refuses it too", "UNSUPPORTED_DATA_TYPE_FOR_DATASOURCE"):
            proof.bad(replace=as_parquet)
