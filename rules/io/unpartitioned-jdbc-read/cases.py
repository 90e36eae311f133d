#--- whole tables
spark.read.jdbc(url, "sales", properties={"user": user})
#! jdbc
spark.read.format("jdbc").options(url=url, dbtable=table, numPartitions=8).load()
#! load

#--- split reads
spark.read.jdbc(url, "sales", "id", 0, 1000, 8)
spark.read.jdbc(url, "sales", predicates=["id < 5", "id >= 5"])
spark.read.format("jdbc").option("dbtable", "sales").option("partitionColumn", "id").load()

#--- queries and samples
spark.read.format("jdbc").option("query", "select max(id) from sales").load()
spark.read.jdbc(url, f"(select * from sales where day = '{day}') s")
spark.read.jdbc(url, "sales").limit(10)

#--- settings out of view
spark.read.jdbc(url, "sales", properties=settings)
spark.read.format("jdbc").option("dbtable", "sales").options(**settings).load()

#--- writes
spark.table("sales").write.jdbc(url, "sales")

#--- a query whose text is in another file
from queries import RECENT
spark.read.jdbc(url, RECENT.format(day))
#=== queries.py
RECENT = "(select * from orders where day = '{}') recent"
