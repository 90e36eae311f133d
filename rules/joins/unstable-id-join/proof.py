def prove(proof):
    proof.table("names", "player_id long, name string", [(1, "Ada"), (2, "Bo"), (3, "Cy"), (4, "Di")])
    proof.table("scores", "player_id long, score long", [(1, 10), (2, 20), (3, 30), (4, 40)])
    bad = proof.bad()
    proof.rows("Two partitions give ids with a gap", bad.scores.select("row"), [0, 1, 8589934592, 8589934593])
    proof.rows("So the join finds two of the four players", bad.results.select("name"), ["Ada", "Bo"])
    proof.rows(
        "A real key finds all four",
        proof.good().results.select("name", "score"),
        [("Ada", 10), ("Bo", 20), ("Cy", 30), ("Di", 40)],
    )
