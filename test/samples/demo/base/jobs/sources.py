from pyspark.sql import SparkSession

spark = SparkSession.builder.getOrCreate()


def load_orders():
    return spark.table("shop.orders")
