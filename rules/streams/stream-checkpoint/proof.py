from pathlib import Path


def prove(proof):
    proof.table("events", "event_id int", [(1,), (2,)], saved=True)
    with proof.raises("With no checkpoint, a file sink does not start", "checkpointLocation"):
        proof.bad(0)
    proof.bad(1)
    proof.rows(None, proof.spark.read.parquet("lake/archive"), [1, 2])
    written = list(Path(proof.directory, "lake/backup").glob("*.parquet"))
    proof.fact("With a shared checkpoint, the second stream writes nothing and raises nothing", not written)
    proof.good()
    proof.rows("With its own, it gets every row", proof.spark.read.parquet("lake/second"), [1, 2])
