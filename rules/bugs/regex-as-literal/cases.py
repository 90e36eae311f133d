import re

from pyspark.sql import functions as F

#--- separators
F.split("host", ".")
#! "."
F.split("line", '|')
#! '|'
F.split("line", pattern="|~|")
#! "|~|"
F.split("line", " | ")
#! " | "
F.split("line", F.lit("^"))
#! "^"
SEPARATOR = "||"
F.split("line", SEPARATOR)
#! SEPARATOR

#--- replacements
F.regexp_replace("price", ".", ",")
#! "."
F.regexp_replace("price", "$", "")
#! "$"

#--- not a regular expression
F.regexp_replace("phone", "+", "00")
#! "+"
F.split("name", " (")
#! " ("
F.split("path", "\\")
#! "\\"
F.col("file").rlike("*.csv")
#! "*.csv"

#--- meant as written
F.split("host", r"\.")
F.split("line", "[|]")
F.split("line", ",|;")
F.split("line", " +")
F.split("line", "")
F.regexp_replace("card", ".", "*")
F.regexp_replace("card", ".", mask)
F.regexp_replace("name", "^", "Dr ")
F.regexp_replace("name", "$", "!")
F.col("name").rlike(".")

#--- look-alikes
"a.b".split(".")
re.split("|", "ab")
F.split_part("host", F.lit("."), F.lit(1))
F.concat_ws("|", "a", "b")

#--- a default, and a pipe between two marks
def fields(column, separator="|"):
#! "|"
    return F.split(column, separator)


parts = F.split("line", "~|~")
#! "~|~"
either = F.split("line", ",|;")

#--- inside SQL, which takes one backslash for itself
bare = F.expr("split(line, '|')")
#! '|'
once = F.expr("split(host, '\\.')[0]")
#! '\\.'
twice = F.expr(r"split(host, '\\.')[0]")
doubled = F.expr("split(host, '\\\\.')[0]")
raw = F.expr(r"split(host, r'\.')[0]")
masked = F.expr("regexp_replace(card, '.', '*')")
literal = F.expr("split_part(host, '.', 1)")

#--- a later star import may have its own function of that name
from pyspark.sql.functions import split
from company.text import *
parts = split(version, ".")
