def prove(proof):
    proof.fact("After `foreach` has seen four orders, the list is still empty", proof.bad().result == [])
    proof.fact("The good example gets all four", sorted(proof.good().result) == [1, 2, 3, 4])
