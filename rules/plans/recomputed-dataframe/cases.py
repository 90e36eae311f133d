orders = spark.table("orders")
joined = orders.join(spark.table("customers"), "customer_id")

#--- a count and then a write
print(joined.count())
joined.select("name").write.parquet("out")
#! parquet
joined.write.parquet("again")

#--- a higher limit
#: rules: { recomputed-dataframe: { max-actions: 2 } }
joined.count()
joined.collect()
joined.toPandas()
#! toPandas

#--- cached or checkpointed
joined.cache()
joined.count()
joined.write.parquet("out")
unique = orders.distinct().localCheckpoint()
unique.count()
unique.write.parquet("unique")

#--- a plain scan, and a look at a few rows
orders.count()
orders.filter("total > 0").write.parquet("out")
joined.show()
joined.count()

#--- only one of them runs
def publish():
    totals = orders.groupBy("day").sum("total")
    if dry_run:
        return totals.count()
    if as_table:
        totals.write.saveAsTable("totals")
    else:
        totals.write.parquet("totals")

#--- caching is not available
#: platform: databricks-serverless
joined.count()
joined.write.parquet("out")
