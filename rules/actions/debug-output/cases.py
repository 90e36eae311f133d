orders = spark.table("orders")

#--- rows printed by a job
orders.show()
#! show
display(orders.limit(5))
#! display
orders.display()
#! display

#--- calls that run no query
orders.printSchema()
orders.explain()
print(orders)

#--- look-alikes
import matplotlib.pyplot as plt

plt.show()
display("done")
display(orders.toPandas())

#--- notebooks
#: no-prelude
# Databricks notebook source
spark.table("orders").show()

#--- notebooks, when asked
#: no-prelude
#: rules: { debug-output: { notebooks: true } }
# Databricks notebook source
display(spark.table("orders"))
#! display
