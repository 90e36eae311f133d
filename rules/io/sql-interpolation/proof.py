import sys
from unittest.mock import patch


def prove(proof):
    proof.table("customers", "customer_id int, name string", [(1, "Ada"), (2, "O'Neill")])
    with patch.object(sys, "argv", ["job.py", "O'Neill"]):
        with proof.raises("A name with a quote breaks the query", "PARSE_SYNTAX_ERROR"):
            proof.bad()
        proof.rows("As a parameter, it finds its row", proof.good().matches, [2])
        proof.rows(None, proof.fixed().matches, [2])
    with patch.object(sys, "argv", ["job.py", "x' OR 'a' = 'a"]):
        proof.rows("Pasted in, `x' OR 'a' = 'a` matches everyone", proof.bad().matches, [1, 2])
        proof.rows(None, proof.fixed().matches, [])
