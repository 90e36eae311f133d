def prove(proof):
    proof.rows("The bad example lists Ada twice", proof.bad().customers.select("name"), ["Ada", "Ada", "Bo", "Cy"])
    proof.rows("The good one lists her once", proof.good().customers.select("name"), ["Ada", "Bo", "Cy"])
