import datetime
import math
from typing import Optional

from pyspark.sql import functions as F
from pyspark.sql import types as T

#--- a value of another type
F.udf(lambda total: total / 2, T.IntegerType())
#! total / 2
F.udf(lambda total: math.sqrt(total), "int")
#! sqrt
F.udf(lambda total: total > 10, returnType="bigint")
#! total > 10
F.udf(lambda name: len(name) if name else "none", "int")
#! "none"
spark.udf.register("words", lambda name: name.split(" "), T.LongType())
#! split
F.udf(lambda text: datetime.datetime.strptime(text, "%Y").date(), "timestamp")
#! date
F.udf(lambda rows: [str(row) for row in rows], T.ArrayType(T.BooleanType()))
#! str

#--- one branch returns a whole number
#: spark-version: "3.5"
@F.udf(T.DoubleType())
def share(part, whole):
    if not whole:
        return 0
#! 0
    return part / whole


F.udf(lambda name: len(name), "double")
#! len

#--- Arrow would convert it, and the version is unknown
F.udf(lambda name: len(name), "double")
#! len

#--- Arrow converts it
#: spark-version: "4.2"
F.udf(lambda name: len(name), "double")

#--- Arrow cuts it
F.udf(lambda name: len(name), "double", useArrow=True)
F.udf(lambda total: float(total), "int", useArrow=True)
#! float

#--- through a variable and a helper
def ratio(a, b):
    result = float(a) / float(b)
    return result


F.udf(lambda a: ratio(a, 3), "long")
#! ratio

#--- an object in a string column
F.udf(lambda a, b: (a, b), T.StringType())
#! (a, b)

#--- an annotation alone
@F.udf("int")
def score(text) -> Optional[float]:
#! Optional[float]
    return model.predict(text)

#--- no declared type
@F.udf
#! udf
def is_long(name):
    return len(name) > 10


F.udf(lambda name: len(name))
#! udf
F.udf(lambda name: [name])
#! udf

#--- a class for a type
F.udf(clean, T.StringType)
#! T.StringType
F.udf(clean, int)
#! int

#--- a function of another file
from scores import half

F.udf(half, "int")
#! "int"
#=== scores.py
def half(total):
    return total / 2

#--- types that agree
F.udf(lambda total: total / 2, "double")
F.udf(lambda total: total / 2, "decimal(10, 2)")
F.udf(lambda total: round(total / 2), "int")
F.udf(lambda total: total // 2, "int")
F.udf(lambda total: int(total) if total else None, T.LongType())
F.udf(lambda name: len(name), T.StringType())
F.udf(lambda name: name.upper())
F.udf(lambda a, b: (a, b), "a int, b int")
F.udf(lambda a, b: (a, b), "array<int>")
F.udf(lambda a: {"a": a}, T.StructType([T.StructField("a", T.IntegerType())]))
F.udf(lambda a: b"x", "binary")
F.udf(lambda a: datetime.datetime.now(), "date")

#--- nothing is known, or the string is meant
F.udf(lambda total: total * 2, "int")
F.udf(lambda total: 1.5, kind)
F.udf(lambda total: 1.5, **settings)
F.udf(lambda total: 1 if total else "none")
length = F.udf(lambda name: len(name))
length("name").cast("int")
F.pandas_udf(lambda totals: totals > 1, "int")


@F.udf("double")
def total(values):
    result = 0
    for value in values:
        result += value
    return result


@F.udf("string")
@as_json
def pair(a):
    return {"a": a}

#--- scaled by a float, and a text test
fahrenheit = F.udf(lambda celsius: celsius * 1.8 + 32, "int")
#! celsius * 1.8 + 32
local = F.udf(lambda phone: phone.startswith("0"), "int")
#! startswith
rounded = F.udf(lambda total: round(total / 2, None), "int")
midpoint = F.udf(lambda start, end: start + (end - start) * 0.5, "timestamp")

#--- NumPy values
#: spark-version: "3.5"
import numpy as np

mean = F.udf(lambda totals: np.mean(totals), "double")
#! mean
plain = F.udf(lambda totals: float(np.mean(totals)), "double")
arrow = F.udf(lambda totals: np.mean(totals), "double", useArrow=True)

#--- text with a word in it is never a number
label = F.udf(lambda count: f"{count} items", "int")
#! f"{count} items"

#--- in Python 2, dividing whole numbers gives a whole number
F.udf(lambda text: long(text) / 60, T.IntegerType())

#--- unless the file asks for true division
#: no-prelude
from __future__ import division
from pyspark.sql import functions as F
F.udf(lambda text: long(text) / 60, "int")
#! long(text) / 60
