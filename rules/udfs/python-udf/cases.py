from pyspark.sql import functions as F
from pyspark.sql.functions import udf as make

#--- call, decorator and register
shout = F.udf(lambda text: text.upper())
#! udf
@make("int")
#! make
def size(text):
    return len(text)
@F.udf
#! udf
def same(text):
    return text
spark.udf.register("twice", lambda n: n * 2, "long")
#! register

#--- registering a UDF is no second one
shout = F.udf(str.upper)
#! udf
spark.udf.register("shout", shout)

#--- batches
@F.pandas_udf("long")
def twice(numbers):
    return numbers * 2

#--- batches, when asked
#: rules: { python-udf: { vectorized: true } }
@F.pandas_udf("long")
#! pandas_udf
def twice(numbers):
    return numbers * 2

#--- look-alikes
import atexit
from snowflake.snowpark.functions import udf

udf(lambda n: n + 1)
atexit.register(print)
spark.udf.registerJavaFunction("hash", "com.example.Hash")
