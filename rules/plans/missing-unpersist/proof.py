def prove(proof):
    def is_cached():
        return proof.spark.table("orders").filter("total IS NOT NULL").storageLevel.useMemory

    proof.good(then="export()")
    proof.fact("The good example leaves nothing behind", not is_cached())
    proof.bad(then="export()")
    proof.fact("After the bad one returns, its frame is still cached", is_cached())
