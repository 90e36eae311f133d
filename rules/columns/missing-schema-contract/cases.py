import dlt
import pandas as pd
from pyspark.sql import DataFrame
from pyspark.sql import functions as F
from transforms.api import Input, Output, transform, transform_df

#--- declared transforms
@transform_df(Output("out"), orders=Input("in"))
def paid(orders):
#! paid
    return orders.filter("paid")

@transform(out=Output("out"), source=Input("in"))
def flagged(out, source):
#! flagged
    out.write_dataframe(source.dataframe().withColumn("a", F.lit(1)))

@dlt.table
def recent():
#! recent
    return spark.table("orders").filter("recent")

#--- a plain function, once however often it returns
def enrich(orders: DataFrame, customers):
#! enrich
    sales = orders.select("*").join(customers, "id")
    if wanted:
        return sales.filter("a > 1")
    return sales

#--- the columns are stated
def first(orders: DataFrame):
    return orders.select("a", "b").filter("a > 1").withColumn("c", F.lit(1))

def last(orders: DataFrame):
    return orders.filter("a > 1").withColumn("c", F.lit(1)).select(COLUMNS).repartition(1)

def totals(orders: DataFrame):
    return orders.groupBy("a").count().withColumn("c", F.lit(1)).drop("a")

#--- helpers, copies, and histories out of view
def stamp(orders: DataFrame):
    return orders.withColumn("at", F.current_timestamp())

def latest(orders: DataFrame):
    return orders.orderBy("at").limit(1)

def _tidy(orders: DataFrame):
    return orders.drop("a").withColumn("b", F.lit(1))

def staged(orders: DataFrame):
    return clean(orders).withColumn("b", F.lit(1)).drop("a")

@transform_df(Output("out"), orders=Input("in"))
def copy(orders):
    return orders.repartition(4)

#--- a single step is enough
#: rules: { missing-schema-contract: { min-steps: 1 } }
def stamp(orders: DataFrame):
#! stamp
    return orders.withColumn("at", F.current_timestamp())

#--- look-alikes
def tidy(orders: pd.DataFrame):
    return orders.drop("a").join(other)
