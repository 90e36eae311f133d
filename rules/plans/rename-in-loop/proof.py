def prove(proof):
    bad, good = proof.bad().orders, proof.good().orders
    proof.fact("For six columns, the loop stacks six projections", proof.plan(bad, "analyzed").count("Project") == 6)
    proof.fact("`withColumnsRenamed` makes one", proof.plan(good, "analyzed").count("Project") == 1)
    proof.same("The fix gives the loop's rows and names", proof.fixed().orders, bad)
