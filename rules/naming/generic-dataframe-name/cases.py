import pandas as pd
from pyspark.sql import DataFrame
from pyspark.sql import functions as F

#--- generic names, once each
df = spark.table("orders")
#! df
df = df.limit(5)
df2 = df.distinct()
#! df2
tmp_df, x = df.randomSplit([0.5, 0.5])
#! tmp_df
#! x
newDF = df.cache()
#! newDF

#--- parameters
def with_tax(df):
#! df
    return df.withColumn("tax", F.col("total") / 4)

#--- names that say something
orders_df = spark.table("orders")
df_users = spark.table("users")
_ = spark.table("unused")
orders_df.transform(lambda df: df.limit(1))

#--- not Spark frames
df = pd.read_csv("orders.csv")
tmp = spark.table("orders").count()
data = load()

#--- vnlife allows a parameter, also when it is assigned again
#: presets: [vnlife]
def clean(df: DataFrame) -> DataFrame:
    df = df.dropna()
    tmp = df.distinct()
#! tmp
    return tmp
