FORMAT = 'result = spark.sql("SELECT timestamp\'2024-12-30 15:07:09\' AS at").select(F.date_format("at", "{}"))'
# Each slip, what it prints, and what its fix prints.
SILENT = [
    ("yyyy-MM-DD", "2024-12-365", "2024-12-30"),
    ("HH:MM:ss", "15:12:09", "15:07:09"),
    ("HH:mm:SS", "15:07:00", "15:07:09"),
    ("dd/MM hh:mm", "30/12 03:07", "30/12 15:07"),
    ("%d/%m/%y", "%30/%7/%2024", "30/12/24"),
]


def prove(proof):
    proof.rows("30 December is read as 30 January", proof.bad().result, ["2024-01-30"])
    proof.rows("The good example reads it right", proof.good().result, ["2024-12-30"])
    proof.same("So does the fix", proof.fixed().result, proof.good().result)
    for pattern, wrong, right in SILENT:
        code = FORMAT.format(pattern)
        printed = (proof.run(code).result.first()[0], proof.fixed(code).result.first()[0])
        proof.fact(f"`{pattern}` prints `{wrong}`, and its fix `{right}`", printed == (wrong, right))
    for pattern, right in [("YYYY-MM-dd", "2024-12-30"), ("yyyy-MM-ddTHH", "2024-12-30T15"), ("%Y-%m", "2024-12")]:
        with proof.raises(None, "(?i)pattern"):
            proof.run(FORMAT.format(pattern)).result.collect()
        fixed = proof.fixed(FORMAT.format(pattern)).result.first()[0]
        proof.fact(f"`{pattern}` raises an error, and its fix prints `{right}`", fixed == right)
    in_sql = "result = spark.sql(\"SELECT to_date('2024-12-30', 'yyyy-mm-dd')\")"
    proof.rows(None, proof.run(in_sql).result, ["2024-01-30"])
    proof.rows(None, proof.fixed(in_sql).result, ["2024-12-30"])
