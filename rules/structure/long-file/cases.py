#--- the first line over the limit, in a file with no Spark
#: rules: { long-file: { max: 3 } }
a = 1
b = 2
if a:

    c = 3
#! c = 3
    d = 4
#--- exactly at the limit
#: rules: { long-file: { max: 2 } }
a = 1
b = 2
#--- blank lines at the end
#: rules: { long-file: { max: 2 } }
a = 1
b = 2


#--- a notebook's markup is not counted
#: rules: { long-file: { max: 2 } }
# Databricks notebook source
# MAGIC %md
# MAGIC Some prose.

# COMMAND ----------

a = 1
b = 2
#--- a notebook's code is
#: rules: { long-file: { max: 2 } }
# %% [markdown]
# Some prose.
# %%
a = 1
b = 2
c = 3
#! c = 3
