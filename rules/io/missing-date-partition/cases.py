orders = spark.table("orders")

#--- facts and cubes
orders.write.parquet(f"{root}/etl/fact/orders")
#! parquet
orders.write.format("orc").save("s3://lake/cube/sales")
#! save

#--- partitioned, or perhaps so
orders.write.parquet("etl/fact/orders", partitionBy=["date"])
orders.write.parquet(f"etl/fact/orders/date={day}")
orders.write.parquet(f"etl/fact/orders/{partition}")
orders.write.parquet("etl/fact/orders", **settings)
orders.write.format("delta").mode("append").save("etl/fact/orders")

#--- other tables
orders.write.parquet("etl/dim/shops/current")
orders.write.parquet("artifacts/orders")
