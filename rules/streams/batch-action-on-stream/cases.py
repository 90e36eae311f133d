import pytest

events = spark.readStream.table("events")

#--- actions
events.count()
#! count
events.filter("kind = 'buy'").show()
#! show
events.groupBy("kind").count().collect()
#! collect
spark.table("users").join(events, "user_id").cache()
#! cache

#--- batch writers and RDDs
events.write.parquet("out")
#! write
events.writeTo("copy").append()
#! writeTo
events.rdd.map(str)
#! rdd

#--- what a stream allows
events.printSchema()
events.groupBy("kind").count().writeStream.outputMode("complete").format("console").start()
events.createOrReplaceTempView("latest")

#--- each batch is a batch
def save(batch, number):
    batch.write.mode("append").saveAsTable("copy")
    batch.count()


events.writeStream.foreachBatch(save).start()

#--- it may be a batch
source = events if live else spark.table("events")
source.count()
other = events if live else load()
other.count()

#--- code for both kinds
if not events.isStreaming:
    events.show()

#--- an expected failure
with pytest.raises(Exception):
    events.count()
