from pyspark.sql import functions as F
from pyspark.sql import types as T

def size(text):
    return len(text)

#--- every form
size_udf = F.udf(size)
#! udf
spark.udf.register("size", size)
#! register

@F.udf
#! udf
def shout(text):
    return text.upper()

#--- declared, or perhaps declared
first = F.udf(size, T.IntegerType())
second = F.udf(size, returnType="int")
third = F.udf(size, **settings)
spark.udf.register("size", first)

@F.udf("string")
def shout(text):
    return text.upper()

#--- look-alikes
from snowflake.snowpark.functions import udf

size_udf = udf(size)
