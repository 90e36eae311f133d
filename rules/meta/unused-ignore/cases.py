#: also: [driver-collect]
rates = spark.table("rates")

#--- idle, misspelt, empty
rates.count()  # pyspark-lint: ignore[driver-collect]
#! # pyspark-lint: ignore[driver-collect]
rates.collect()  # pyspark-lint: ignore[driver-colect]
#! # pyspark-lint: ignore[driver-colect]
rates.collect()  # pyspark-lint: ignore
#! # pyspark-lint: ignore

#--- in use, for a rule that is off, or inside a string
# pyspark-lint: ignore[driver-collect] small
rates.collect()
rates.count()  # pyspark-lint: ignore[implicit-join-type]
note = "# pyspark-lint: ignore[nothing]"
