import re

import pandas as pd
from pyspark.sql import functions as F

orders = spark.table("orders")
a, b, c, d = F.col("a"), F.col("b"), F.col("c"), F.col("d")

#--- four conditions, however they are grouped, are one finding
orders.filter((a > 1) & (b > 1) & (c > 1) & (d > 1))
#! (a > 1) & (b > 1) & (c > 1) & (d > 1)
flag = F.when(a | (b & ~(c | d | a.isNull())), 1)
#! a | (b & ~(c | d | a.isNull()))
rest = ~(a | b | c | d)
#! a | b | c | d
orders.filter(orders.a.isNull() | unknown | other | more)
#! orders.a.isNull() | unknown | other | more

#--- three at a time
orders.filter((a > 1) & (b > 1) & ~(c > 1))
first_two = a & b
orders.filter(first_two & c & d)
F.when(a & b, 1).when(c & d, 2)
orders.join(other, [a == 1, b == 1, c == 1, d == 1])
total = a + b + c + d + a * b
orders.filter(F.coalesce(a & b, c & d) | a)

#--- a condition inside a function's argument is counted on its own
orders.filter(F.coalesce(a & b & c & d, a) | b)
#! a & b & c & d

#--- a limit of two
#: rules: { complex-condition: { max: 2 } }
orders.filter(a & b & c)
#! a & b & c

#--- look-alikes
flags = re.I | re.M | re.S | re.X
keys = {1} | {2} | {3} | {4}
local = pd.read_csv("a.csv")
local[(local.a > 1) & (local.b > 1) & (local.c > 1) & (local.d > 1)]
mask = w & x & y & z

#--- Pylint's code and name
orders.filter(a & b & c & d)  # pylint: disable=E1074
orders.filter(a & b & c & d)  # pylint: disable=high-logic-op-complexity
orders.filter(a & b & c & d)  # pylint: disable=E1085
#! a & b & c & d
