#--- functions and types
from pyspark.sql.functions import *
#! *
from pyspark.sql.types import *
#! *

def totals(orders, count):
    return orders.agg(sum(col("total")).cast(LongType()), lit(count))

#--- many names
from pyspark.sql.types import *
#! *

KINDS = [ArrayType, BooleanType, DoubleType, IntegerType, StringType, StructField, StructType]

#--- no fix where the names are not known, or some come through by accident
from pyspark.ml.feature import *
#! *
from pyspark.sql.functions import *
#! *

label = col("id").cast(StringType())

#--- named imports and other modules
from os.path import *
from pyspark.sql import functions as F
from pyspark.sql.functions import col, lit
from pyspark_helpers import *

#--- vnlife flags any module, with no Spark in the file
#: presets: [vnlife]
from os.path import *
#! *

#--- foundry warns on a module that replaces no built-in
#: presets: [foundry]
from pyspark.ml.feature import *
#! *

#--- a notebook that uses no replaced name gets a notice
#: no-prelude
# Databricks notebook source
from pyspark.sql.functions import *
#! *

#--- one that does gets a warning
#: no-prelude
# Databricks notebook source
from pyspark.sql.functions import *
#! *
print(round(2.5))
