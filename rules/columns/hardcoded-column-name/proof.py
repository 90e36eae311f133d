def prove(proof):
    proof.same(
        "While the setting holds that name, the fix gives the same rows", proof.fixed().buyers, proof.bad().buyers
    )
