def prove(proof):
    proof.schema(
        "The bad example names a column after its code", proof.bad().spend, "customer_id bigint, sum(total) double"
    )
    proof.same("The fix gives the good example's result", proof.fixed().spend, proof.good().spend)
