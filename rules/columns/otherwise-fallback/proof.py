def stages(example):
    return example.staged.select("status", "stage").distinct()


def prove(proof):
    known = [("open", "pending"), ("paid", "done")]
    proof.rows("The bad example calls an order with no status done", stages(proof.bad()), [*known, (None, "done")])
    proof.rows("The fix leaves it null", stages(proof.fixed()), [*known, (None, None)])
