import pandas as pd
from pyspark.sql import DataFrame
from pyspark.sql import functions as F

#--- frames in and out
def with_tax(orders, rate):
#! with_tax
    return orders.withColumn("tax", F.col("total") * rate)

def load():
#! load
    return spark.table("orders")

class Job:
    def step(
#! step
        self,
        orders: DataFrame,  # (paid ones)
    ):
        return orders.distinct()

#--- no fix for what may be None
def load(name, fallback=None):
#! load
    if name:
        return spark.table(name)

#--- no fix without the import
#: no-prelude
from pandas import DataFrame

def load():
#! load
    return spark.table("orders")

#--- annotated, or not about Spark frames
def with_tax(orders: DataFrame, rate) -> DataFrame:
    return orders.withColumn("tax", F.col("total") * rate)

def read(path):
    return pd.read_csv(path)

#--- vnlife asks for every hint, in any file
#: no-prelude
#: presets: [vnlife]
def parse(text, *flags):
#! parse
    return text.split()

class Job:
    def __init__(self, name: str):
        self.name = name

    @staticmethod
    def make(name) -> "Job":
#! make
        return Job(name)

#--- tests
#: presets: [vnlife]
#: path: logic/clean_test.py
def test_clean(spark):
    assert spark.table("orders").count() == 1
