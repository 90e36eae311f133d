import hashlib
import math
import re

from pyspark.ml.linalg import VectorUDT
from pyspark.sql import functions as F
from pyspark.sql import types as T

#--- text
F.udf(lambda name: name.strip().upper() if name else None, T.StringType())
#! udf
F.udf(lambda code: code[1:])
#! udf
F.udf(lambda mail: mail.split("@")[1])
#! udf
F.udf(lambda tags: tags.split(","), "array<string>")
#! udf
F.udf(lambda phone: re.sub(r"\D", "", phone))
#! udf
F.udf(lambda mail: hashlib.sha256(mail.encode("utf-8")).hexdigest())
#! udf
F.udf(lambda first, last: f"{first} {last}")
#! udf

#--- numbers and dates
F.udf(lambda price, count: price * count, "double")
#! udf
spark.udf.register("root", lambda total: math.sqrt(abs(total)), "double")
#! register
F.udf(lambda day: day.year, "int")
#! udf
F.udf(lambda code: code in ("a", "b"), "boolean")
#! udf

#--- a function passed as it is
F.udf(len, "int")
#! udf
F.udf(str.lower)
#! udf

#--- guards and branches
@F.udf("string")
#! udf
def shout(name):
    """In capitals."""
    if name is None:
        return None
    return name.upper()


@F.udf("string")
#! udf
def band(total):
    if total > 100:
        return "high"
    elif total > 10:
        return "middle"
    return "low"

#--- more built-ins than allowed
#: rules: { replaceable-udf: { max: 1 } }
F.udf(lambda name: name.strip().upper())

#--- no built-in does it
F.udf(lambda name: slugify(name).upper())
F.udf(lambda code: NAMES.get(code))
F.udf(lambda name: name[::-1])
F.udf(lambda name: name.strip("#"))
F.udf(lambda vector: float(vector[1]), "double")
F.udf(lambda a, b: a + b, VectorUDT())
F.udf(lambda a, b: a + b, T.ArrayType(T.LongType()))
F.udf(lambda phone: re.sub(r"\d", lambda match: match[0] * 2, phone))
F.udf(lambda name: name)
F.udf(parse)


@F.udf("string")
def logged(name):
    print(name)
    return name.upper()

#--- batches
F.pandas_udf(lambda totals: totals + 1, "long")

#--- tests
#: path: tests/test_names.py
F.udf(lambda name: name.upper())

#--- on a summary it is a notice, and on a table a warning
shout = F.udf(lambda text: text.upper())
#! udf
spark.table("orders").select("status").distinct().withColumn("loud", shout("status"))
whisper = F.udf(lambda text: text.lower())
#! udf
spark.table("orders").withColumn("quiet", whisper("status"))
