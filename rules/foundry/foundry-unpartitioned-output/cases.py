from pyspark.sql import functions as F
from transforms.api import Input, Output, transform, transform_df, transform_pandas

#--- returned and written frames
def add_key(orders):
    return orders.withColumn("key", F.coalesce("id", "code"))

@transform_df(Output("/clean"), orders=Input("/raw"))
def clean(orders):
    for name in names:
        orders = orders.drop(name)
    return add_key(orders)
#! return

@transform(out=Output("/clean"), source=Input("/raw"))
def copy(out, source):
    out.write_dataframe(source.dataframe().na.drop())
#! write_dataframe

#--- partitioned here, on a branch or in a helper
def compact(orders):
    return orders.withColumn("day", F.current_date()).coalesce(1)

@transform_df(Output("/clean"), orders=Input("/raw"))
def clean(orders):
    if small:
        return orders.transform(compact)
    if large:
        orders = orders.repartition(64).na.drop()
    return orders.select("id")

@transform(out=Output("/clean"), source=Input("/raw"))
def copy(out, source):
    out.write_dataframe(compact(source.dataframe()))

#--- code that cannot be seen
from vendor import finish

@transform(out=Output("/clean"), source=Input("/raw"))
def copy(out, source):
    out.write_dataframe(finish(source.dataframe()))

#--- not a Spark transform
@transform_pandas(Output("/clean"), orders=Input("/raw"))
def clean(orders):
    return orders

def helper():
    return spark.table("orders")
