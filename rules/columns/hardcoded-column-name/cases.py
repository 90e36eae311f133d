#: rules: { hardcoded-column-name: { constants: { shop_id: S.shop_col } } }
import pandas as pd
from pyspark.sql import Window
from pyspark.sql import functions as F

orders = spark.table("orders")

#--- places that take a column name
from project import settings as S

a = orders.join(spark.table("shops"), on=["shop_id"]).groupBy("shop_id")
#! "shop_id"
#! "shop_id"
b = orders.withColumnRenamed("shop", "shop_id").filter(F.col("shop_id") > 0)
#! "shop_id"
#! "shop_id"
c = F.max(orders["shop_id"]).over(Window.partitionBy("shop_id"))
#! "shop_id"
#! "shop_id"

#--- no fix where the constant is not imported
a = orders.select("shop_id")
#! "shop_id"

#--- values, other names and look-alikes
a = orders.filter(F.col("field") == "shop_id").withColumn("field", F.lit("shop_id"))
b = orders.filter(F.col("field").isin("shop_id")).select("order_id", "constructor")
c = F.regexp_replace("field", "shop_id", "")
d = pd.read_csv("shops.csv")["shop_id"]
e = spark.table("shop_id").alias("shop_id")
shop_col = "shop_id"
