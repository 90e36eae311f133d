def prove(proof):
    bad, good = proof.bad().result, proof.good().result
    proof.fact("The join scans the orders twice", proof.plan(bad).count("FileScan") == 2)
    proof.fact("The window scans them once", proof.plan(good).count("FileScan") == 1)
    proof.same("Both give the same rows", bad.select(good.columns), good)
