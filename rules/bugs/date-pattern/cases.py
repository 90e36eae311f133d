import datetime

import pandas as pd
from pyspark.sql import functions as F

#--- the wrong case
F.to_date("day", "yyyy-mm-dd")
#! "yyyy-mm-dd"
F.date_format("day", 'YYYY-MM-DD')
#! 'YYYY-MM-DD'
F.to_date("day", format="DD/MM/yyyy")
#! "DD/MM/yyyy"
F.to_timestamp("at", "yyyymmddHHmmss")
#! "yyyymmddHHmmss"
F.from_unixtime("at", "yyyy-MM-dd HH:MM:SS")
#! "yyyy-MM-dd HH:MM:SS"
F.try_to_timestamp("at", F.lit("dd-mmm-yyyy"))
#! "dd-mmm-yyyy"

#--- the 12-hour clock
F.unix_timestamp("at", "yyyy-MM-dd hh:mm:ss")
#! "yyyy-MM-dd hh:mm:ss"
F.date_format("at", "hh:mm")
#! "hh:mm"

#--- other dialects
F.to_timestamp("at", "%Y-%m-%dT%H:%M:%S")
#! "%Y-%m-%dT%H:%M:%S"
F.date_format("at", "%Y week %U")
#! "%Y week %U"
F.to_timestamp("at", 'yyyy-MM-ddTHH:mm:ss')
#! 'yyyy-MM-ddTHH:mm:ss'
F.to_timestamp("at", "yyyy-MM-dd HH24:mi:ss")
#! "yyyy-MM-dd HH24:mi:ss"
F.date_format("at", "YYYY-ww")
#! "YYYY-ww"

#--- a named pattern, and an option
DAY = "%Y-%m-%d"
F.to_date("day", DAY)
#! DAY
spark.read.option("dateFormat", "dd/mm/yyyy").csv("orders")
#! "dd/mm/yyyy"

#--- right patterns
F.to_timestamp("at", "yyyy-MM-dd'T'HH:mm:ss.SSSXXX")
F.to_timestamp("at", "yyyyMMddHHmmssSSS")
F.to_timestamp("at", "M/d/yyyy h:mm a")
F.to_timestamp("at", "HH:mm dd/MM/yyyy")
F.to_timestamp("at", "EEE MMM dd HH:mm:ss zzz yyyy")
F.date_format("at", "yyyy-DDD")
F.date_format("at", "mm:ss")
F.date_format("at", "mm")
F.date_format("at", "HH MM/dd")
F.date_format("at", "yyyy 'Day of mm' D")
F.date_format("at", "yyyy-'Q'Q")

#--- week-based fields under the old parser
spark.conf.set("spark.sql.legacy.timeParserPolicy", "LEGACY")
F.date_format("at", "YYYY-ww")

#--- look-alikes
datetime.date.today().strftime("%Y-%m-%d")
pd.to_datetime(days, format="%Y-%m-%d")
F.trunc("day", "mm")
F.try_to_timestamp("at", "format")
spark.read.format("redshift").option("dateformat", "YYYY-MM-DD").load()

#--- defaults, loops and converters' options
def parse(column, pattern="yyyy-mm-dd"):
#! "yyyy-mm-dd"
    return F.to_date(column, pattern)


tries = [F.to_date("day", pattern) for pattern in ["yyyy-MM-dd", "mm/dd/yyyy"]]
#! "mm/dd/yyyy"
parsed = F.from_json("body", "day date", {"dateFormat": "DD.MM.yyyy"})
#! "DD.MM.yyyy"

#--- a default that the function interprets itself
def parse(column, pattern="iso"):
    if pattern == "iso":
        return F.to_date(column)
    return F.to_date(column, pattern)

#--- inside SQL
day = F.expr("to_date(trim(day), 'yyyy-mm-dd')")
#! 'yyyy-mm-dd'
spark.sql("select id,\nto_date(day, 'yyyy-mm-dd') from orders")
#! 'yyyy-mm-dd'
months = spark.sql(f"""
    -- not date_format(day, 'mm/yyyy')
    select DATE_FORMAT(coalesce(day, now()), 'YYYY-MM'), date_format(day, '{pattern}')
#! 'YYYY-MM'
    from orders where note = "to_date(day, 'yyyy-mm')"
""")

#--- minutes after a fixed hour
label = F.date_format("at", "yyyy-MM-dd 00:mm")

#--- the week-based year under the legacy parser
spark.conf.set("spark.sql.legacy.timeParserPolicy", "LEGACY")
day = F.date_format("at", "YYYY-MM-dd")
#! "YYYY-MM-dd"
year = F.date_format("at", "YYYY")
#! "YYYY"

#--- a later star import may have its own function of that name
from pyspark.sql.functions import *
from company.dates import *
day = to_date(text, "%Y-%m-%d")
