from pathlib import Path


def prove(proof):
    spread = "spark.range(0, 8, 1, 4).selectExpr('id', 'id % 2 AS status')"

    def written(run, folder):
        run(replace={'spark.table("orders")': spread, "orders_by_status": folder})
        path = Path(proof.directory, folder)
        return len(list(path.rglob("*.parquet"))), proof.spark.read.parquet(str(path))

    bad_files, bad_rows = written(proof.bad, "bad")
    proof.fact("Four tasks that each hold both of two values write eight files", bad_files == 8)
    proof.fact("The good example writes two", written(proof.good, "good")[0] == 2)
    fixed_files, fixed_rows = written(proof.fixed, "fixed")
    proof.fact("So does the fix", fixed_files == 2)
    proof.same("It keeps the rows", fixed_rows, bad_rows)
