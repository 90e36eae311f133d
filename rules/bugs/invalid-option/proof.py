from pyspark.sql import functions as F

OPTION = 'result = spark.read.option("headers", True).csv("people.csv")'
KEYWORD = 'result = spark.read.csv("people.csv", header=True, delimiter=",")'


def prove(proof):
    with proof.raises("The join is refused", "Unsupported join type"):
        proof.bad()
    proof.rows(None, proof.good().result.select("order_id"), [1, 2, 3, 4])
    proof.same("The fix gives the good example's rows", proof.fixed().result, proof.good().result)

    (proof.directory / "people.csv").write_text("name\nAda\n")
    proof.rows("With `headers`, the header is read as data", proof.run(OPTION).result, ["name", "Ada"])
    proof.rows(None, proof.fixed(OPTION).result, ["Ada"])
    with proof.raises(None, "unexpected keyword argument 'delimiter'"):
        proof.run(KEYWORD)
    proof.rows(None, proof.fixed(KEYWORD).result, ["Ada"])

    known = proof.script("rules/bugs/invalid-option/print-vocabulary.ts")
    orders = proof.spark.table("orders")
    for how in known["joins"]:
        orders.join(proof.spark.range(1), F.lit(True), how)
    for mode in known["modes"]:
        orders.write.mode(mode)
    for wrong, right in known["types"].items():
        F.col("total").cast(right)
        with proof.raises("A cast to `str` is refused" if wrong == "str" else None, "UNSUPPORTED_DATATYPE"):
            F.col("total").cast(wrong)
    for wrong in [*known["incomplete"], int]:
        with proof.raises(None, "DATATYPE_MISSING_SIZE|INCOMPLETE_TYPE_DEFINITION|DataType or str"):
            F.col("total").cast(wrong)
    units = [F.trunc("order_date", unit) for unit in known["dateUnits"]]
    units += [F.date_trunc(unit, "order_date") for unit in known["timeUnits"]]
    proof.fact(None, None not in orders.select(units).first())
    unknown = orders.select(F.trunc("order_date", "day"), F.date_trunc("days", "order_date")).first()
    proof.fact("An unknown unit gives null", tuple(unknown) == (None, None))
    for key in known["settings"]:
        with proof.raises("So is a start-up setting" if key == "executor.memory" else None, "Cannot modify"):
            proof.spark.conf.set(f"spark.{key}", "1")
    proof.not_shown("the Kafka options, since PySpark does not ship the Kafka source")
