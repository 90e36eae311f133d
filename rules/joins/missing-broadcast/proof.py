def prove(proof):
    proof.plan_has("With no hint, Spark plans to shuffle both sides", proof.bad().orders, "SortMergeJoin")
    proof.plan_has("With one, it broadcasts", proof.good().orders, "BroadcastHashJoin", lacks="SortMergeJoin")
    proof.safe_fix()
    proof.safe_fix('sales = spark.table("customers").limit(9).join(spark.table("orders"), "customer_id")')
