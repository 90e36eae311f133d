import pandas as pd
from pyspark.sql import DataFrame
from pyspark.sql import functions as F

orders = spark.table("orders")
customers = spark.table("customers")

#--- by attribute or by key
orders.filter(orders.amount > 1)
#! orders.amount
orders.where("a > 1").withColumn("b", F.lit(1)).groupBy("c").agg(F.sum(orders['net amount']))
#! orders['net amount']
orders.select("a", "b").withColumn("c", F.lit(1)).filter(orders.a > 1)
#! orders.a
def pick(frame: DataFrame, name: str):
    return frame.select(frame[name])
#! frame[name]

#--- no fix where the name could mean another column
orders.withColumn("amount", F.lit(0)).filter(orders.amount > 1)
#! orders.amount
orders.withColumnRenamed("a", "b").filter(orders.a > 1)
#! orders.a
orders.select(F.lower(customers.name))
#! customers.name
orders.transform(enrich, orders.amount)
#! orders.amount
is_large = orders.amount > 1
#! orders.amount

#--- no fix where a variable hides `col`
#: no-prelude
from pyspark.sql.functions import col

orders = spark.table("orders")
orders.select(orders.a)
#! orders.a
orders.select([orders[col] for col in orders.columns])
#! orders[col]
def outer(col):
    def inner():
        return orders.select(orders.b)
#! orders.b

#--- the joined frame's own column tells nothing apart
sales = orders.join(customers, "id")
sales.filter(sales.amount > 1)
#! sales.amount

#--- a filter on one side, inside a join
orders.join(customers.filter(customers.age > 1), "id")
#! customers.age

#--- telling frames apart
orders.join(customers, orders.customer_id == customers["id"]).drop(customers.id).select(orders["*"])
sales = orders.join(customers, "id")
sales.select(customers.name)
key = orders.customer_id
matches = [key == F.col("c.id")]
orders.join(customers.alias("c"), matches)
def same_customer():
    return orders.customer_id == customers.id
enrich(orders, customers).select(orders.id)

#--- members, and things that are no column
print(orders.columns, orders.schema, orders.write, orders.shape, orders[0])
orders[["a", "b"]]
orders[F.col("a") > 1]
orders["a"] = 1
orders.sort_values("a")
orders.label = "orders"
print(orders.label, orders.first().amount, F.col("address").city)

#--- look-alikes
local = pd.read_csv("a.csv")
print(local.amount, local["amount"], orders.toPandas().amount, unknown.amount)
