import polars as pl
from pyspark.sql import DataFrame
from transforms.api import Input, Output, transform_df
from vendor import rename_all

NEW_NAMES = {"ord_no": "order_id", "amt": "total", "usr": "clerk"}
KEPT = ["order_id", "total"]

#--- through a library's helper, in a transform
@transform_df(Output("/clean"), orders=Input("/raw"))
def tidy(orders):
    orders = rename_all(orders, NEW_NAMES)
    return orders.select(*KEPT)
#! KEPT

#--- through a loop
def tidy(orders: DataFrame):
    for old, new in NEW_NAMES.items():
        orders = orders.withColumnRenamed(old, new)
    return orders.select(KEPT)
#! KEPT

#--- one list, another list, or no map in use
MOSTLY_OTHERS = ["order_id", "total", "day", "country", "tax"]

def tidy(orders: DataFrame):
    renamed = orders.withColumnsRenamed(NEW_NAMES)
    return renamed.select(*NEW_NAMES.values()), renamed.select(MOSTLY_OTHERS)

def narrow(orders: DataFrame):
    return orders.select(KEPT)

#--- look-alikes
def tidy():
    return pl.read_csv("orders.csv").rename(NEW_NAMES).select(KEPT)
