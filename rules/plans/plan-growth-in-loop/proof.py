def prove(proof):
    bad, good = proof.bad().repeated, proof.good().repeated
    proof.fact("The loop's plan scans the table 20 times", proof.plan(bad).count("FileScan") == 20)
    proof.fact("The good example scans it once", proof.plan(good).count("FileScan") == 1)
    proof.same("Both give the same rows", bad, good)
