from pyspark.sql import SparkSession
from pyspark.sql import functions as F

spark = SparkSession.builder.getOrCreate()
orders = spark.table("orders")
rates = spark.table("rates")

#--- a frame, session or context
F.udf(lambda code: rates.filter(rates.code == code).first().rate)
#! rates
orders.foreach(lambda row: spark.sql(f"DELETE FROM t WHERE id = {row.id}"))
#! spark
orders.rdd.map(lambda row: dict(zip(orders.columns, row)))
#! orders


def save(rows):
    SparkSession.builder.getOrCreate().createDataFrame(rows)
#! getOrCreate


orders.foreachPartition(save)

#--- Spark's functions
@F.udf("string")
def shout(name):
    return F.upper(name)
#! upper


def clean(frame):
    if len(frame):
        frame["day"] = F.current_date()
#! current_date
    return frame


orders.groupBy("id").applyInPandas(clean, "id long")

#--- a built-in that an import has replaced
from pyspark.sql.functions import *

udf(lambda total: round(total, 2), "double")
#! round

#--- left to builtin-on-column
from pyspark.sql.functions import *

udf(lambda a, b: max(a, b), "double")

#--- another UDF
trim = F.udf(lambda name: name.strip())
F.udf(lambda name: trim(name).upper())
#! trim

#--- through a helper
def rate_of(code):
    return rates.where(f"code = '{code}'").first()
#! rates


F.udf(lambda code: rate_of(code).rate)

#--- through self
class Job:
    def __init__(self, session: SparkSession):
        self.session = session
        self.factor = 2

    def scale(self, total):
        return total * self.factor

    def run(self):
        F.udf(self.scale)
#! self.scale
        F.udf(lambda total: total * self.factor)
#! self
        F.udf(lambda name: self.session.table(name).count())
#! self.session
        factor = self.factor
        F.udf(lambda total: total * factor)

#--- a function of another file
from names import shout

F.udf(shout)
#! shout
#=== names.py
from pyspark.sql import functions as F


def shout(name):
    return F.upper(name)

#--- plain values, broadcasts and accumulators
columns = orders.columns
lookup = spark.sparkContext.broadcast({"a": 1})
seen = spark.sparkContext.accumulator(0)
orders.rdd.map(lambda row: dict(zip(columns, row)))
orders.rdd.map(lambda row, names=orders.columns: dict(zip(names, row)))
orders.foreach(lambda row: seen.add(lookup.value[row.code]))
orders.mapInPandas(lambda batches: (orders.dropna() for orders in batches), "id long")
trim = F.udf(lambda name: name.strip())
F.udf(lambda name: trim.func(name))

#--- functions that run on the driver
spark.readStream.table("orders").writeStream.foreachBatch(lambda batch, _: batch.join(rates, "code").show())
orders.transform(lambda frame: frame.join(rates, "code"))
orders.select(F.transform("items", lambda item: F.upper(item)))
list(map(lambda name: F.col(name), ["a"]))

#--- a helper for both sides, and objects that can be pickled
def upper(value):
    return value.upper() if isinstance(value, str) else F.upper(value)


F.udf(upper)


class Job:
    def __init__(self, session: SparkSession):
        self.session = session

    def __getstate__(self):
        return {}

    def scale(self, total):
        return total * 2

    def run(self):
        return F.udf(self.scale)

#--- a handler that hides the failure
@F.udf("string")
def shout(name):
    try:
        return F.upper(name)
#! upper
    except Exception:
        return None


@F.udf("double")
def rate_of(currency):
    try:
        return rates.filter(f"currency = '{currency}'").first().rate
#! rates
    except Exception:
        return None

#--- a later star import that is out of sight may hold the name
from pyspark.sql.functions import *
from company.text import *

udf(lambda name: soundex(name))
udf(lambda name: F.soundex(name))
#! soundex

#--- a later star import replaces a named import too
from pyspark.sql.functions import sqrt, soundex
from math import *

F.udf(lambda area: sqrt(area), "double")
F.udf(lambda name: soundex(name))
#! soundex

#--- an earlier star import, and a later one that lacks the name
from company.text import *
from pyspark.sql.functions import *
from pyspark.sql.types import *
from settings import *

udf(lambda name: soundex(name))
#! soundex
#=== settings.py
REGION = "north"

#--- the same contest in a module of the project
from common import *

F.udf(lambda name: soundex(name))
#=== common.py
from pyspark.sql.functions import *
from company.text import *

#--- a module of the project replaces a named import
from pyspark.sql.functions import soundex
from phonetics import *

F.udf(lambda name: soundex(name))
#=== phonetics.py
def soundex(name):
    return name[:4]
