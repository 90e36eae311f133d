orders = spark.table("orders")

#--- never released
def export():
    paid = orders.filter("total > 0").cache()
#! cache
    paid.write.parquet("out")
    return paid.count()

#--- a frame built on it is not the cache
def export():
    paid = orders.filter("total > 0")
    paid.persist()
#! persist
    paid.count()
    paid.write.parquet("out")
    paid.select("id").unpersist()

#--- released
def export():
    paid = orders.filter("total > 0").cache()
    try:
        paid.count()
        paid.write.parquet("out")
    finally:
        paid.unpersist()

#--- everything is released
def export():
    paid = orders.filter("total > 0").cache()
    paid.count()
    paid.write.parquet("out")
    spark.catalog.clearCache()

#--- the caller still needs it
def prepare():
    paid = orders.filter("total > 0").cache()
    paid.count()
    return paid.select("id")

#--- a single use is another rule's business
def export():
    orders.filter("total > 0").cache().count()

#--- a helper's result that is handed on
def load():
    return orders.filter("total > 0")


publish([load().persist()])
