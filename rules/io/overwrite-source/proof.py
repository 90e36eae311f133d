from pathlib import Path


def prove(proof):
    with proof.raises("The bad example fails", "FileNotFoundException|FILE_NOT_EXIST"):
        proof.bad()
    proof.fact("Its input files are gone", not list(Path(proof.directory, "lake/orders").glob("*.parquet")))
    proof.good()
    proof.fact("The good example writes its rows", proof.spark.read.parquet("lake/valid_orders").count() > 0)
    proof.table("stock", "id int", [(1,)], saved=True)
    with proof.raises("Spark refuses to do the same to a table", "UNSUPPORTED_OVERWRITE"):
        proof.run('spark.table("stock").write.format("parquet").mode("overwrite").saveAsTable("stock")')
    proof.run('spark.range(3).write.save("lake/ids")')
    with proof.raises("With no format named, it fails in the same way", "FileNotFoundException|FILE_NOT_EXIST"):
        proof.run('spark.read.load("lake/ids").write.mode("overwrite").save("lake/ids")')
