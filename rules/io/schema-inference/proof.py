from pathlib import Path


def prove(proof):
    Path(proof.directory, "stores.csv").write_text("store_id,postcode\n1,01234\n")
    bad, good = proof.jobs(proof.bad), proof.jobs(proof.good)
    proof.fact(f"Before any action, inference has run {bad} jobs and the schema {good}", bad > good == 0)
    proof.rows("Inference drops the postcode's zero", proof.bad().stores, [(1, 1234)])
    proof.rows("The schema keeps it", proof.good().stores, [(1, "01234")])
