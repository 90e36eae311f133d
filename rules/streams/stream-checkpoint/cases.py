events = spark.readStream.table("events")

#--- no checkpoint
events.writeStream.format("parquet").start("lake/events")
#! start
events.writeStream.foreachBatch(upsert).start()
#! start
events.writeStream.toTable("copy")
#! toTable

#--- a checkpoint, however it is given
events.writeStream.option("CheckpointLocation", "state/a").start("a")
events.writeStream.start("b", checkpointLocation="state/b")
writer = events.writeStream
writer.option("checkpointLocation", "state/c")
writer.start("c")

#--- it may be out of view
events.writeStream.options(**settings).start()
events.writeStream.format(sink).start()

#--- sinks for debugging
events.writeStream.format("console").start()
events.writeStream.format("memory").queryName("latest").start()

#--- a default for the session
spark.conf.set("spark.sql.streaming.checkpointLocation", "state")
events.writeStream.queryName("copy").toTable("copy")

#--- two streams with one checkpoint
def start(root):
    events.writeStream.option("checkpointLocation", f"{root}/state").toTable("all_events")
    events.filter("kind = 'buy'").writeStream.option("checkpointLocation", root + "/state/").toTable("purchases")
#! root + "/state/"

#--- a restart, and branches
events.writeStream.option("checkpointLocation", "state").toTable("copy").stop()
events.writeStream.option("checkpointLocation", "state").toTable("copy")
if to_table:
    events.writeStream.option("checkpointLocation", "other").toTable("a")
else:
    events.writeStream.option("checkpointLocation", "other").start("b")

#--- look-alikes
import threading

threading.Thread(target=run).start()
