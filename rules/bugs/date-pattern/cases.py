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
