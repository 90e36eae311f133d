#--- statements
# orders = spark.table("orders")
#! # orders = spark.table("orders")

#orders.show()
#! #orders.show()

# import pandas as pd
#! # import pandas as pd

# import os
#! # import os

# from jobs import daily
#! # from jobs import daily
limit = 5
# limit = 10
#! # limit = 10

# return orders.count()
#! # return orders.count()

#--- one finding for a block, on its first line of code
# The old way.
# def total(orders):
#! # def total(orders):
#     return orders.agg(
#         F.sum("total")
#     )

# totals = orders.agg(
#! # totals = orders.agg(
#     F.sum("total"),  # (gross
# )

#--- parts of an expression
paid = (
    orders
    # .filter("total > 0")
#! # .filter("total > 0")
    .select(
        "id",
        # "country",
#! # "country",
        "total",
        # F.col("tax"),
#! # F.col("tax"),
    )
)
names = {
    # "a": "b",
#! # "a": "b",
}

#--- prose that parses
# import libraries
# return results
# Totals (monthly)
# TODO(ada)
# O(n)
# column(s)
# note: size = rows
# x = longitude
# if needed:
# first, second
# in or out
total = 1  # total = compute()
names = [
    # cheap, fast,
]

#--- directives
#!/usr/bin/env python
# -*- coding: utf-8 -*-
# pylint: disable=invalid-name
# type: ignore[attr-defined]
# fmt: off

# /// script
# dependencies = ["pyspark"]
# ///

#--- an example shown on purpose
# For example:
#     run("2024-01-01")

#--- notebook markup
# Databricks notebook source
# MAGIC %python
# MAGIC orders = spark.table("orders")

# COMMAND ----------

# DBTITLE 1,load(orders)
orders = 1

#--- a Markdown cell, and the code cell after it
# %% [markdown]
# load("orders")

# %%
# save("orders")
#! # save("orders")
