"""Runs the rules' proofs on real Spark. See docs/spark-proofs.md."""
