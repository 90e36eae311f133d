def prove(proof):
    proof.table("blocked_users", "id long", [(20,)])
    proof.fact("The bad example starts a job before anything is written", proof.jobs(proof.bad) > 0)
    proof.fact("The good one starts none", proof.jobs(proof.good) == 0)
    proof.rows("It keeps the same events", proof.good().events.select("event_id"), [1, 2])
    proof.rows(None, proof.bad().events.select("event_id"), [1, 2])
    proof.not_shown("Running out of memory needs more rows than the driver can hold.")
