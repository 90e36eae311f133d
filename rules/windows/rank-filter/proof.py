def prove(proof):
    rows = [("north", "desk", 90), ("north", "sofa", 90), ("north", "lamp", 20)]
    proof.table("products", "shop string, product string, price long", rows)
    proof.rows("The bad example keeps two rows for one shop", proof.bad().top.drop("place"), rows[:2])
    proof.rows("The good one keeps one", proof.good().top.drop("place"), rows[:1])
    proof.rows(None, proof.fixed().top.select("shop", "price"), [("north", 90)])
