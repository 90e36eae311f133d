def prove(proof):
    proof.not_shown("Incremental builds are a feature of Foundry, which local Spark does not have.")
