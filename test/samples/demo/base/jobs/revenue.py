import gc

from pyspark.sql import functions as F

from jobs.sources import load_orders, spark


def audit_rows():
    return load_orders().collect()


def monthly_revenue():
    orders = load_orders()
    return orders.groupBy("country").agg(F.sum("total").alias("revenue"))
