import { describe } from "vitest";
import { checkCases, SPARK } from "./table.js";

describe("import spellings", () => {
  const columns = [
    "import pyspark.sql.functions as F; F.col('a')",
    "import pyspark.sql.functions; pyspark.sql.functions.col('a')",
    "import pyspark as ps; ps.sql.functions.col('a')",
    "from pyspark import sql; sql.functions.col('a')",
    "from pyspark.sql import functions; functions.col('a')",
    "from pyspark.sql.functions import col as c; c('a')",
    "from pyspark.sql.functions import *; sum('a')",
    "from pyspark.sql.connect import functions as F; F.col('a')",
    "from pyspark.sql.functions.builtin import col; col('a')",
    "from pyspark.sql import functions; f = functions; lit = f.lit; lit(1)",
    "from pyspark.sql.avro.functions import from_avro; from_avro('a', s)",
  ];
  const sessions = [
    "from pyspark.sql import *; SparkSession.builder.appName('a').getOrCreate()",
    "from pyspark.sql.session import SparkSession as S; S.builder.remote(url).create()",
    "from pyspark.sql.connect.session import SparkSession; SparkSession.builder.getOrCreate()",
    "import pyspark; pyspark.sql.SparkSession(context)",
    "from pyspark.sql import SparkSession; SparkSession.Builder().getOrCreate()",
    "from databricks.connect import DatabricksSession; DatabricksSession.builder.serverless().getOrCreate()",
    "from databricks import connect; connect.DatabricksSession.builder.getOrCreate()",
    "from databricks.sdk.runtime import spark as session; session",
  ];
  checkCases(Object.fromEntries(columns.map((code) => [code, `${code}  # is: Column`])));
  checkCases(Object.fromEntries(sessions.map((code) => [code, `${code}  # is: SparkSession`])));
  checkCases({
    "an optional import": `
      try:
          from pyspark.sql import functions as F
      except ImportError:
          F = None
      F.col("a")  # is: Column`,
    "a later star import wins": `
      from pyspark.sql.functions import *
      from math import *
      sqrt(2)  # is: -
      sum("a")  # is: Column
      col("a")  # is: Column`,
    "a later star import that cannot be read": `
      from pyspark.sql.functions import *
      from numpy import *
      sqrt(2)  # is: -
      sum(values)  # is: -
      col("a")  # is: Column`,
    "a shadowed import": `
      from pyspark.sql.functions import col
      def f(col):
          col("a")  # is: -`,
    "a built-in that was not replaced": `
      from pyspark.sql.functions import col
      max(1, 2)  # is: -`,
  });
});

describe("the API", () => {
  checkCases(
    {
      "each step of a chain": `
        df = spark.read.option("a", 1).csv(path)
        df.groupBy("a")  # is: GroupedData
        df.groupBy("a").count()  # is: DataFrame
        df.count()  # is: int
        df.na.fill(0)  # is: DataFrame
        df.write.mode("append")  # is: DataFrameWriter
        df.rdd.map(f).toDF()  # is: DataFrame
        df.collect()[0]  # is: Row
        df.display()  # is: None
        df.display  # is: Column
        df.head(2)  # is: list
        df.amount + 1  # is: Column
        Window.partitionBy("a").orderBy("b")  # is: WindowSpec
        spark.tvf.explode(values)  # is: DataFrame
        F.udf(f)("a")  # is: Column
        spark.catalog.listColumns("t")[0]  # is: -`,
      "results that can be None": `
        spark.table("t").first()  # is: Row?
        SparkSession.getActiveSession()  # is: SparkSession?
        SparkSession.getActiveSession().table("t")  # is: DataFrame`,
      "square brackets on a frame": `
        df = spark.table("t")
        names = ["a", "b"]
        df["a"]  # is: Column
        df[names]  # is: DataFrame
        df[df.a > 1]  # is: DataFrame
        df[df.a.isin(names)]  # is: DataFrame
        df[key]  # is: Column?
        df[key].count()  # on: DataFrame?`,
      streams: `
        events = spark.readStream.format("kafka").load()
        events.filter("a")  # is: streaming DataFrame
        spark.table("t").join(events)  # is: streaming DataFrame
        def handle(batch, number):
            batch  # is: DataFrame
        events.writeStream.foreachBatch(handle)`,
    },
    SPARK,
  );
});

describe("frameworks", () => {
  checkCases({
    Foundry: `
      from transforms.api import Input, Output, transform, transform_df, transform_pandas
      @transform_df(Output("o"), source=Input("i"))
      def a(ctx, source):
          source  # is: DataFrame
          ctx.spark_session  # is: SparkSession
      @transform(out=Output("o"), source=Input("i"))
      def b(out, source):
          source.dataframe()  # is: DataFrame
          source.pandas()  # is: pandas
          source.filesystem().files()  # is: DataFrame
      @transform_pandas(Output("o"), source=Input("i"))
      def c(source):
          source  # is: pandas`,
    Glue: `
      from awsglue.context import GlueContext
      from awsglue.dynamicframe import DynamicFrame
      from awsglue.transforms import *
      glue = GlueContext(context)
      glue.spark_session.sql(query)  # is: DataFrame
      dynamic = glue.create_dynamic_frame.from_catalog(database="d")
      dynamic.count()  # on: DynamicFrame
      Join.apply(dynamic, other, "a", "b").toDF()  # is: DataFrame
      DynamicFrame.fromDF(frame, glue, "n").union(dynamic)  # is: DynamicFrame
      collection.select("root").toDF()  # is: DataFrame`,
    "DLT and Delta": `
      import dlt
      from delta.tables import *
      dlt.read("t")  # is: DataFrame
      dlt.read_stream("t")  # is: streaming DataFrame
      table = DeltaTable.forName(spark, "t")
      table.alias("t")  # is: DeltaTable
      table.history()  # is: DataFrame`,
    "pyspark.ml": `
      from pyspark.ml import Pipeline
      from pyspark.ml.feature import VectorAssembler
      train, test = spark.table("t").randomSplit([0.8, 0.2])
      Pipeline(stages=[]).fit(train).transform(test)  # is: DataFrame
      VectorAssembler().setInputCols(["a"]).transform(train)  # is: DataFrame
      search.fit(train).bestModel.transform(test)  # is: DataFrame
      model.transform(test)  # is: DataFrame?
      scaler.transform(matrix)  # is: -`,
    "injected names": `
      # Databricks notebook source
      spark.table("t")  # is: DataFrame
      sc.parallelize([1])  # is: RDD
      F.col("a")  # is: Column`,
    "an F of unknown origin elsewhere": `
      from network import *
      spark.table("t")
      F.relu(x)  # is: -`,
    "the context alone in a cell file": `
      # %%
      context = sc
      context.parallelize([1])  # is: RDD`,
    "a plain script has no injected context": "sc.parallelize([1])  # is: -",
  });
  checkCases(
    {
      "transform, reduce and partial": `
        from functools import partial, reduce
        import operator
        frames = [spark.table(name) for name in names]
        reduce(DataFrame.unionByName, frames)  # is: DataFrame
        reduce(partial(DataFrame.unionByName, allowMissingColumns=True), unknown)  # is: DataFrame
        reduce(lambda a, b: a.union(b), frames)  # is: DataFrame
        reduce(operator.and_, [F.col("a"), F.col("b")])  # is: Column
        reduce(combine, frames)  # is: DataFrame?
        def step(frame, other):
            frame  # is: DataFrame
            other  # is: str
        frames[0].transform(step, "a")
        def save(target, batch, number):
            batch  # is: DataFrame
        spark.readStream.table("t").writeStream.foreachBatch(partial(save, "t"))`,
      "a function of the same name is not the callback": `
        def clean(text):
            text  # is: -
        spark.table("t").transform(library.clean)`,
    },
    SPARK,
  );
});

describe("look-alikes in a file that uses Spark", () => {
  checkCases(
    {
      "the standard library": `
        import gc, os
        gc.collect()  # on: -
        os.path.join(a, b)  # on: -
        ", ".join(spark.table("t").columns)  # on: str
        {1}.union(other)  # on: set
        spark.table("t").columns.count("a")  # on: list
        set(names).union(other)  # on: set`,
      pandas: `
        import pandas as pd
        pd.read_csv(path).groupby("a").count()  # on: pandas
        df = spark.table("t")
        df = df.toPandas()
        df[df.a > 1].drop_duplicates()  # on: pandas
        df["a"].max() < F.col("a")  # is: Column
        def per_group(group):
            group.count()  # on: pandas
        spark.table("t").groupBy("a").applyInPandas(per_group, schema)`,
      "pandas-on-Spark": `
        import pyspark.pandas as ps
        ps.read_csv(path).drop_duplicates()  # on: pandas-on-Spark
        spark.table("t").pandas_api().count()  # on: pandas-on-Spark
        ps.range(1).to_spark()  # is: DataFrame`,
      Polars: `
        import polars as pl
        pl.scan_csv(path).select("a").collect()  # on: Polars
        def f(frame: pl.LazyFrame, other):
            frame.join(other, on="a")  # on: Polars
            other.select("a").filter(pl.col("a") > 1).collect()  # on: -`,
      Snowpark: `
        from snowflake.snowpark import Session
        Session.builder.create().table("t").withColumn("a", 1).collect()  # on: Snowpark
        def f(frame):
            frame.withColumn("a", 1).collect()  # on: -`,
      SQLAlchemy: `
        from sqlalchemy import select
        select(User).join(Order)  # on: SQLAlchemy
        def f(session, table):
            session.query(User).filter(User.id > 1).distinct().count()  # on: -
            table.select("a").where(condition).count()  # on: -`,
      "a class with the same method names": `
        class Bag:
            def collect(self): ...
            def withColumn(self, name): ...
        Bag().withColumn("a")  # on: -
        Bag().collect()  # on: -`,
      "the inside of a UDF": `
        import pyspark
        @F.udf
        def f(text, other: pyspark.sql.Column):
            text.count("a")  # on: -
            other  # is: -`,
      DStreams: `
        from pyspark.streaming import StreamingContext
        StreamingContext(context, 1).socketTextStream(host, port).flatMap(f).count()  # on: foreign`,
    },
    SPARK,
  );
});
