orders = spark.table("orders")
#--- reads and writes
#: no-prelude
#: path: orders/logic/steps/clean.py
orders = spark.read.option("header", True).csv("orders.csv")
#! csv
orders.join(spark.table("shops"), "shop_id").write.mode("append").saveAsTable("clean")
#! table
#! saveAsTable

#--- frames made in memory
#: no-prelude
#: path: orders/logic/clean.py
codes = spark.createDataFrame([(1,)], "code int")
parsed = spark.read.json(spark.sparkContext.parallelize(lines))

#--- the job
#: path: orders/job/daily_logic.py
orders.write.parquet("clean")

#--- a test beside the logic
#: path: orders/logic/clean_test.py
expected = spark.read.json("expected.json")
