def prove(proof):
    # A plan is printed from its last step to its first.
    shuffle = r"Exchange hashpartitioning\(customer_id[^)]*\)(?=[\s\S]*Exchange rangepartitioning)"
    sort = r"Exchange rangepartitioning\(order_date[^)]*\)"
    proof.plan_has("`dropDuplicates` shuffles the rows again after the sort", proof.bad(0).latest, shuffle, sort)
    proof.plan_has("So does grouping", proof.bad(1).latest, shuffle, sort)
    proof.not_shown("A wrong row from a shuffle needs blocks that arrive out of order, as they do on a cluster.")
    proof.rows("`max_by` needs no order", proof.good(0).latest, [(10, 35.5), (20, 80.0), (40, 15.0)])
    twice, once = (run.ranked.select("customer_id", "total") for run in (proof.bad(2), proof.good(1)))
    proof.rows(
        "After two sorts, customer 10's totals are out of order",
        twice,
        [(10, 120.0), (10, 35.5), (20, 80.0), (40, 15.0)],
        ordered=True,
    )
    proof.rows("One sort orders both", once, [(10, 35.5), (10, 120.0), (20, 80.0), (40, 15.0)], ordered=True)
