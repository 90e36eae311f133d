from functools import reduce

orders = spark.table("orders")
refunds = spark.table("refunds")

#--- a loop of unknown length
for name in orders.columns:
    orders = orders.withColumnRenamed(name, name.lower())
#! withColumnRenamed
for old, new in mapping.items():
    if old != new:
        refunds = refunds.withColumnRenamed(existing=old, new=new)
#! withColumnRenamed
reduce(lambda frame, pair: frame.withColumnRenamed(*pair), pairs, orders)
#! withColumnRenamed

#--- no fix where the loop reads the changing frame, or does more
for i, name in enumerate(names):
    orders = orders.withColumnRenamed(orders.columns[i], name)
#! withColumnRenamed
for name in names:
    print(name)
    orders = orders.withColumnRenamed(name, name.lower())
#! withColumnRenamed

#--- short, or not building on itself
for name in ["total", "tax"]:
    refunds = refunds.withColumnRenamed(name, "refund_" + name)
orders.join(refunds, "id")
for table in tables:
    save(spark.table(table).withColumnRenamed("ID", "id"))

#--- the guides flag prefixes before a join
#: presets: [palantir]
for name in ["total", "tax"]:
    refunds = refunds.withColumnRenamed(name, f"refund_{name}")
#! withColumnRenamed
orders.join(refunds, "id")

#--- but not prefixes alone
#: presets: [palantir]
for name in ["total", "tax"]:
    refunds = refunds.withColumnRenamed(name, f"refund_{name}")
save(refunds)

#--- a loop whose cost is its join
for table in tables:
    orders = orders.join(spark.table(table), "id").withColumnRenamed("value", table)

#--- a helper's caller decides the length, so it is a warning
def lower(frame):
    for name in frame.columns:
        frame = frame.withColumnRenamed(name, name.lower())
#! withColumnRenamed
    return frame

def prefix(frame, names):
    for name in names:
        frame = frame.withColumnRenamed(name, f"old_{name}")
#! withColumnRenamed
    return frame

#--- palantir warns on one table's columns too
#: presets: [palantir]
for name in orders.columns:
    orders = orders.withColumnRenamed(name, name.lower())
#! withColumnRenamed

#--- a helper that picks a few columns by name is a notice
def tidy(frame):
    for name in [name for name in frame.columns if name.startswith("tmp_")]:
        frame = frame.withColumnRenamed(name, name[4:] + str(frame))
#! withColumnRenamed
    return frame
