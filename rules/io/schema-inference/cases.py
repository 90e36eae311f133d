#--- CSV with inference
spark.read.csv("in", header=True, inferSchema=True)
#! inferSchema=True
spark.read.format("csv").option("inferschema", "TRUE").load("in")
#! "inferschema"

#--- JSON always infers
spark.read.json("in")
#! json
spark.read.load("in", format="json")
#! load

#--- a schema, however it is given
spark.read.schema("id int").json("in")
spark.read.json("in", schema)
spark.read.csv("in", schema=schema, inferSchema=True)
reader = spark.read
if schema:
    reader = reader.schema(schema)
reader.json("in")

#--- no extra pass
spark.read.csv("in", header=True)
spark.read.csv("in", inferSchema=False)
spark.read.option("inferSchema", True).parquet("in")

#--- inference on purpose
spark.read.json("in", samplingRatio=0.01)
spark.read.json(spark.sparkContext.parallelize([payload]))

#--- writes
spark.table("orders").write.json("out")
