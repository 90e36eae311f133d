def shared_ids(frame):
    return sum(row.parcel_id == row.invoice_id for row in frame.collect())


def prove(proof):
    proof.fact("Unmarked, all four orders get one id for both columns", shared_ids(proof.bad().result) == 4)
    proof.fact("Marked, none does", shared_ids(proof.good().result) == 0)
    proof.fact("The fix has the same effect", shared_ids(proof.fixed().result) == 0)
