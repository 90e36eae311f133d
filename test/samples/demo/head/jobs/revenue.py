import gc

from pyspark.sql import functions as F

from jobs.sources import load_orders, spark


def audit_rows():
    return load_orders().collect()


def monthly_revenue():
    orders = load_orders()
    customers = spark.table("shop.customers")
    paid = orders.filter(F.col("refunded_at") == None)
    paid = paid.withColumn("month", F.date_format("ordered_at", "yyyy-mm"))
    sales = paid.join(customers, "customer_id")
    print(", ".join(sales.columns), len(sales.toPandas()))
    gc.collect()
    return sales.groupBy("country", "month").agg(F.sum("total").alias("revenue"))
