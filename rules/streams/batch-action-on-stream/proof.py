def prove(proof):
    proof.table("events", "event_id int", [(1,), (2,)], saved=True)
    with proof.raises("`count` raises", "must be executed with writeStream"):
        proof.bad(0)
    with proof.raises("So does `.write`", "CALL_ON_STREAMING_DATASET_UNSUPPORTED"):
        proof.bad(1)
    for call in ["show()", "collect()", "isEmpty()", "cache()", "localCheckpoint()", "rdd", 'writeTo("copy")']:
        with proof.raises(None, "AnalysisException"):
            proof.run(f'spark.readStream.table("events").{call}')
    proof.fact("`foreachBatch` counts both rows", proof.good().sizes == [2])
