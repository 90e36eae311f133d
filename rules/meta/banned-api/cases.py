#--- methods, properties and second spellings
#: rules: { banned-api: { apis: { DataFrame.rdd: "Stay in DataFrames.", DataFrame.sort: "Readers sort for themselves." } } }
orders = spark.table("orders")
orders.rdd
#! rdd
orders.orderBy("id")
#! orderBy
orders.columns.sort()

#--- functions, however they are imported
#: rules: { banned-api: { apis: { functions.rand: "Hash the key.", pyspark.sql.functions.udf: "" } } }
from pyspark.sql import functions as F
from pyspark.sql.functions import rand as noise

F.rand(), noise()
#! rand
#! noise
@F.udf
#! udf
def same(text):
    return text

#--- other libraries, with no Spark in the file
#: rules: { banned-api: { apis: { time.sleep: "Let the scheduler retry.", acme.db.connect: "Use the pool.", builtins.eval: "Parse it." } } }
import time as clock
import acme.db
from acme import db

clock.sleep(1)
#! sleep
acme.db.connect(), db.connect()
#! connect
#! connect
eval("1")
#! eval
def rest(clock):
    clock.sleep(1)

#--- nothing listed
spark.table("orders").checkpoint()
