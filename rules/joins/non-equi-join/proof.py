def prove(proof):
    bad, good = proof.bad().same_day, proof.good().same_day
    proof.plan_has("The range gives a nested loop", bad, "BroadcastNestedLoopJoin")
    proof.plan_has("The equality gives a hash join", good, "BroadcastHashJoin", lacks="NestedLoop")
    proof.same("Both give the same rows", bad, good)
    orders, events = proof.spark.table("orders"), proof.spark.table("events")
    either = (orders.customer_id == events.user_id) | (orders.order_id == events.event_id)
    proof.plan_has(
        "Two equalities joined by `|` also give a nested loop", orders.join(events, either), "NestedLoopJoin"
    )
