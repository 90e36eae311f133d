SLIPS = [
    ('result = spark.table("orders").select(F.col("total").cast(T.LongType))', "DataType or str"),
    ('result = spark.createDataFrame([(1,)], T.StructType([T.StructField("id", T.LongType)]))', "instance of"),
    ('result = spark.read().table("orders")', "not callable"),
]


def prove(proof):
    for code, error in SLIPS:
        with proof.raises(None, error):
            proof.run(code)
        proof.fact(None, proof.fixed(code).result.count() > 0)
    with proof.raises("The first bad example raises", "got method"):
        proof.bad()
    with proof.raises("So does the second", "not supported between"):
        proof.bad(1)
    for run in (proof.good, proof.fixed):
        proof.rows(None, run(0).full_price.select("order_id"), [2, 3])
        proof.rows(None, run(1).regulars, [(10, 2)])
