from pyspark.sql import functions as F

orders = spark.table("orders")

#--- calls and assignments
kept = orders.select(
#! select
    "a",

    "b"
)  # the key columns
orders.show(5,
#! show
            truncate=False)
names = [
#! names = [
    "a", "b"
]
is_large = (
#! is_large = (
    (F.col("a") > 1)
    & (F.col("b") > 1)
)
total = \
#! total = \
    1 + 2
def run():
    return (
        orders.limit(5)
#! limit
    )

#--- parentheses that have to stay
def run():
    sent = (
#! sent = (
        yield 1
    )
    pair = (1,
#! pair = (1,
            2)
    return(
        orders.limit(5)
#! limit
    )

#--- splits that have a reason
orders.select(
    "a",
    "b",
)
orders.select("a",
              "b",)
orders.select(
    "a",  # the key
    "b"
)
kept = (
    orders
    .distinct()
)
totals = orders.groupBy("a").agg(
    F.sum("b")
)
spark.sql(
    """select a
    from t"""
)
message = (
    "first, "
    "second"
)

#--- exactly the width, and one more
#: rules: { needless-line-split: { max-length: 23 } }
orders.select(
#! select
    "a", "b"
)
orders.select(
    "a", "bc"
)

#--- Pylint's codes and names
# pylint: disable-next=E1072
orders.select(
    "a"
)
kept = orders.select(
    "a"
)  # pylint: disable=E1073
# pylint: disable=unnecessarily-split-call, unnecessarily-split-statement
orders.select(
    "a"
)

#--- a file with no Spark in it
#: no-prelude
print(
    1
)
