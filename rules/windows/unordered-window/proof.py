NEED_ORDER = ["rank()", "dense_rank()", "percent_rank()", "cume_dist()", "ntile(2)"]
NEED_ORDER += ['lag("id")', 'lead("id")', 'nth_value("id", 2)']
SCHEMA = "customer_id long, total double, order_date date"
ORDERS = [(10, 120.0, "2024-01-05"), (10, 35.5, "2024-02-11")]


def prove(proof):
    with proof.raises("`row_number` is rejected", "to be ordered"):
        proof.bad()
    proof.rows(None, proof.good().numbered.select("order_id", "nth"), [(1, 1), (2, 2), (3, 1), (4, 1)])
    for call in NEED_ORDER:
        with proof.raises(None, "to be ordered"):
            proof.run(f'spark.range(1).select(F.{call}.over(Window.partitionBy("id")))')

    def first_totals(run):
        found = []
        for rows in (ORDERS, ORDERS[::-1]):
            proof.table("orders", SCHEMA, rows)
            found.append(run(1).opening.first().first_total)
        return found

    caption = "`first` gives 120.0 or 35.5 for the same two orders, depending on which is stored first"
    proof.fact(caption, first_totals(proof.bad) == [120.0, 35.5])
    proof.fact("With `orderBy`, it gives 120.0 both times", first_totals(proof.good) == [120.0, 120.0])
