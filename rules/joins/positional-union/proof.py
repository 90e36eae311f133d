def prove(proof):
    proof.table("staff", "name string, city string", [("Ada", "Leeds")])
    proof.table("contractors", "city string, name string", [("Lund", "Bo")])
    proof.rows("The contractor's city becomes a name", proof.bad().everyone, [("Ada", "Leeds"), ("Lund", "Bo")])
    proof.rows("By name, each value stays in its column", proof.good().everyone, [("Ada", "Leeds"), ("Bo", "Lund")])
    proof.same("The fix gives the same rows as the good example", proof.fixed().everyone, proof.good().everyone)
