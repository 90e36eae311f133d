from datetime import datetime


def keys_in_state(stream):
    query = stream.writeStream.format("noop").start()
    query.processAllAvailable()
    [state] = query.lastProgress["stateOperators"]
    query.stop()
    return state["numRowsTotal"]


def prove(proof):
    rows = [(day, datetime(2024, 1, day)) for day in (1, 2, 3)]
    proof.table("events", "event_id int, event_time timestamp", rows, saved=True)
    proof.fact("After three events a day apart, the state holds all three", keys_in_state(proof.bad(0).unique) == 3)
    proof.fact("It still does with a watermark that the keys leave out", keys_in_state(proof.bad(1).unique) == 3)
    proof.fact("The good example keeps only the latest", keys_in_state(proof.good().unique) == 1)
