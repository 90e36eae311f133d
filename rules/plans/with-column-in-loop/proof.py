GUARDED = """
orders = spark.table("orders")
for name in wanted:
    if name not in orders.columns:
        orders = orders.withColumn(name, F.lit(None).cast("string"))
"""


def prove(proof):
    bad, good = proof.bad().orders, proof.good().orders
    proof.fact("For six columns, the loop stacks six projections", proof.plan(bad, "analyzed").count("Project") == 6)
    proof.fact("`withColumns` makes one", proof.plan(good, "analyzed").count("Project") == 1)
    proof.same("Both give the same rows", bad, good)
    given = {"wanted": ["status", "region", "channel"]}
    proof.same(None, proof.fixed(GUARDED, given=given).orders, proof.run(GUARDED, given=given).orders)
    proof.same(None, proof.fixed(GUARDED, given={"wanted": []}).orders, proof.spark.table("orders"))
