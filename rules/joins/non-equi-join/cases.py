from pyspark.sql import functions as F

orders = spark.table("orders")
rates = spark.table("rates")

#--- ranges
orders.join(rates, (orders.day >= rates.start) & (orders.day < rates.end))
#! join
within = orders.day.between(rates.start, rates.end)
orders.join(rates, on=[within, orders.total > rates.floor], how="left")
#! join

#--- either of two keys
orders.join(rates, (orders.code == rates.code) | (orders.code == rates.old_code))
#! join

#--- an equality is among the conditions
orders.join(rates, "code")
orders.join(rates, ["code", "day"])
orders.join(rates, (orders.code == rates.code) & (orders.day >= rates.start))
orders.join(rates, [orders.code.eqNullSafe(rates.code), orders.day >= rates.start])

#--- Spark finds the key itself
same = orders.code == rates.code
orders.join(rates, (same & (orders.day > rates.start)) | (same & rates.start.isNull()))
orders.join(rates, same | (orders.code.isNull() & rates.code.isNull()))

#--- part of it is unknown
orders.join(rates, matches(orders, rates) & (orders.day >= rates.start))

#--- small or hinted sides
orders.join(F.broadcast(rates), orders.day >= rates.start)
orders.hint("range_join", 7).join(rates, orders.day >= rates.start)
orders.join(rates.agg(F.max("start").alias("start")), F.col("day") >= F.col("start"))
