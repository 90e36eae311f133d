#--- other aliases, in every spelling
import pyspark.sql.functions as f
#! f
from pyspark.sql import Window, types
#! types

schema = types.StructType()
total = f.sum("a")
def read(f):
    return f.read()

#--- an import inside a function
def total():
    from pyspark.sql import functions as sf
#! sf
    return sf.sum("a")

#--- no fix where the alias is taken or the name is shared
import torch.nn.functional as F
import pyspark.sql.types
#! pyspark.sql.types
from pyspark.sql import functions as sf
#! sf
try:
    from pyspark.sql import types as st
#! st
except ImportError:
    st = None
print(st, sf)

#--- no fix where the alias comes from a star import
from settings import *
from pyspark.sql import functions
#! functions
print(F, functions)

#--- the usual aliases, and names one by one
import pyspark.sql.functions as F
from pyspark.sql import functions as F, types as T, Window as W
from pyspark.sql.functions import col
from pyspark.sql.types import StringType

#--- functions one by one under foundry
#: presets: [foundry]
from pyspark.sql.functions import (
#! pyspark.sql.functions
    col,
    sum as total,
)
from pyspark.sql.types import StringType

print(total(col("a")), sum([1]))

#--- the alias is already imported
#: presets: [rocks]
from pyspark.sql import functions as F
from pyspark.sql.functions import lit
#! pyspark.sql.functions

print(F.col("a") + lit(1))

#--- star imports have their own rule
#: presets: [foundry]
from pyspark.sql.functions import *

#--- a team's own alias
#: rules: { import-alias: { functions: sf } }
from pyspark.sql import functions as sf, types as T

#--- look-alikes
import pyspark
import types
from snowflake.snowpark import functions as f
from pyspark.ml import functions
from sqlalchemy.sql import functions as fn
