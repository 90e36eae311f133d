def prove(proof):
    pushed = r"GreaterThan\(total"
    proof.plan_has("Without the cache, the filter reaches the file", proof.good().orders.filter("total > 50"), pushed)
    cached = proof.bad().orders.filter("total > 50")
    proof.plan_has("With it, every row is stored first", cached, "InMemoryRelation", lacks=pushed)
