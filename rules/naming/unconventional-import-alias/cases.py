from pyspark.sql import SparkSession

#--- private abbreviations
import json as j
#! j
from pyspark.ml.feature import VectorAssembler as VA
#! VA

#--- established ones, and those that import-alias judges
import pandas as pd
import pyspark.sql.functions as sf
from pyspark.sql import Window as W, types as st
from pyspark.sql.functions import col as c

#--- clashes and re-exports
from pandas import DataFrame as PandasFrame
from pyspark.sql import DataFrame
from gzip import open as open_gzip
from jobs import daily as daily
import os.path as path

#--- the team's own
#: rules: { unconventional-import-alias: { allow: [S] } }
from project import settings as S

#--- a file with no Spark
#: no-prelude
import json as j
