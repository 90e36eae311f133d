import { describe } from "vitest";
import { checkCases, SPARK } from "./table.js";

describe("flow", () => {
  checkCases(
    {
      branches: `
        a = b = c = d = spark.table("t")
        if flag:
            a = a.filter("x")
            b = None
            c = load()
        elif other:
            d = d.toPandas()
        a  # is: DataFrame
        b  # is: DataFrame?
        b.limit(1)  # is: DataFrame
        c.limit(1)  # is: DataFrame?
        c.a > 1  # is: Column?
        if big:
            c.withColumn("a", one)  # is: DataFrame
        d  # is: -
        d.selectExpr("a")  # is: DataFrame`,
      "a branch that leaves": `
        def f(flag):
            df = spark.table("t")
            if flag:
                df = df.toPandas()
                return df
            df  # is: DataFrame`,
      "a loop that accumulates": `
        total = None
        for name in names:
            total  # is: DataFrame?
            part = spark.table(name)
            total = part if total is None else total.union(part)
            total  # is: DataFrame
        total  # is: DataFrame?`,
      "a loop that changes the kind for its next turn": `
        df = spark.table("t")
        while more():
            before = df
            before  # is: -
            df = df.toPandas()`,
      "break and continue": `
        a = b = c = spark.table("t")
        for name in names:
            a  # is: -
            b  # is: DataFrame
            c = 1
            if one:
                c = spark.table(name)
                continue
            a, c = "text", b
            if two:
                continue
            a = b = c = spark.table(name)
            if three:
                b = "text"
                break
        b  # is: -
        c  # is: DataFrame`,
      "a number that changes type in a loop": `
        total = 1
        for name in names:
            total -= 0.5
        total  # is: -`,
      "a declaration, and None under an annotation": `
        a: DataFrame
        a = load()
        a  # is: DataFrame
        b: DataFrame = None
        b  # is: DataFrame?`,
      "names that only feed each other": `
        for name in names:
            a = b.filter("x")
            b = a.limit(1)
        b  # is: -`,
      try: `
        try:
            df = spark.table("t")
        except Exception:
            df = None
        df  # is: DataFrame?`,
      "global and nonlocal": `
        shared = None
        def load():
            global shared
            shared = spark.table("t")
        shared  # is: DataFrame?
        def outer():
            shared = None
            def inner():
                nonlocal shared
                shared = "text"
            inner()
            shared  # is: str?`,
      isinstance: `
        import pandas as pd
        def a(df):
            if isinstance(df, DataFrame):
                df  # is: DataFrame
            else:
                df  # is: -
        a(spark.table("t"))
        def b(df: DataFrame | pd.DataFrame):
            df  # is: -
            if not isinstance(df, DataFrame):
                raise TypeError
            df  # is: DataFrame
        def c(df, strict):
            if strict:
                assert isinstance(df, DataFrame)
                df  # is: DataFrame
            df  # is: -`,
    },
    SPARK,
  );
});

describe("annotations", () => {
  const annotations = {
    DataFrame: "DataFrame",
    '"DataFrame"': "DataFrame",
    '"pyspark.sql.DataFrame"': "DataFrame",
    "Optional[DataFrame]": "DataFrame?",
    "DataFrame | None": "DataFrame?",
    "DataFrame = None": "DataFrame?",
    '"Optional[List[DataFrame]]"': "list?",
    "Annotated[DataFrame, 1]": "DataFrame",
    "Union[DataFrame, str]": "-",
    "Union[DataFrame, Unknown]": "-",
    "Type[DataFrame]": "-",
    Frame: "DataFrame?",
    Orders: "DataFrame",
    Bound: "DataFrame",
  };
  checkCases(
    Object.fromEntries(
      Object.entries(annotations).map(([type, kind]) => [type, `def f(x: ${type}):\n    x  # is: ${kind}`]),
    ),
    `${SPARK}from typing import *
Frame = Optional[DataFrame]
Orders = NewType("Orders", DataFrame)
Bound = TypeVar("Bound", bound=DataFrame)
`,
  );
});

describe("containers", () => {
  checkCases(
    {
      literals: `
        df = spark.table("t")
        first, count = df, 1
        first  # is: DataFrame
        count  # is: int
        {"a": df, "b": 1}["a"]  # is: DataFrame
        {"a": df, "b": 1}[key]  # is: -
        {"a": df}.get(key)  # is: DataFrame?
        [df, other][index]  # is: DataFrame?
        for number, (name, frame) in enumerate(zip(names, [df])):
            frame  # is: DataFrame`,
      "filled later": `
        frames, by_name, grown = [], dict(), []
        for name in names:
            frames.append(spark.table(name))
            by_name[name] = frames[0].limit(1)
            grown = grown + [by_name[name]]
        frames[0]  # is: DataFrame
        grown[0]  # is: DataFrame
        for name, frame in by_name.items():
            frame  # is: DataFrame
        frames.count(x)  # on: list`,
      annotated: `
        def f(frames: dict[str, DataFrame], pair: tuple[DataFrame, int], *rest: DataFrame):
            frames["a"]  # is: DataFrame
            pair[1]  # is: int
            rest[0]  # is: DataFrame`,
    },
    SPARK,
  );
});

describe("helpers and classes", () => {
  checkCases(
    {
      "return values": `
        def either(flag):
            if flag:
                return spark.table("a")
            else:
                return spark.table("b")
        def maybe(flag):
            if flag:
                return spark.table("a")
        def recursive(n):
            return spark.table("a") if n == 0 else recursive(n - 1).limit(n)
        @task
        def wrapped():
            return spark.table("a")
        either(1)  # is: DataFrame
        maybe(1)  # is: DataFrame?
        recursive(3)  # is: DataFrame
        wrapped().limit(1)  # is: DataFrame?`,
      "a helper gives each call its own kind": `
        def distinct(frame):
            return frame.drop_duplicates()
        distinct(spark.table("t"))  # is: DataFrame
        distinct(spark.table("t").toPandas())  # is: pandas`,
      "parameters from the calls in the file": `
        def f(frame):
            frame  # is: DataFrame?
        f(spark.table("t"))
        def run(query, handle):
            handle(spark.sql(query))
        def g(frame):
            frame  # is: DataFrame?
        run("q", g)`,
      "attributes of self": `
        class Job:
            def __init__(self, session: SparkSession):
                self.session = session
                self.orders = session.table("t")
                self.result = None
            def run(self):
                self.orders = self.orders.filter("a")
                self.log()
                self.orders  # is: DataFrame
                self.result = self.late = self.orders.limit(1)
            def report(self):
                self.result  # is: DataFrame?
                self.late  # is: DataFrame?
            @property
            def recent(self):
                return self.session.table("r")
        class Nightly(Job):
            def report(self):
                self.recent  # is: DataFrame
        Nightly(spark).orders  # is: DataFrame`,
      "a base method sees the subclass": `
        class Base:
            def load(self):
                return self.read()
        class Orders(Base):
            def read(self):
                return spark.table("t")
        Orders().load()  # is: DataFrame`,
      "special methods and typed dicts": `
        class Catalog:
            def __getitem__(self, name) -> DataFrame: ...
            def __call__(self):
                return spark.table("t")
            def __enter__(self):
                return spark
        class Inputs(TypedDict):
            orders: DataFrame
        Catalog()["a"]  # is: DataFrame
        Catalog()()  # is: DataFrame
        with Catalog() as session:
            session  # is: SparkSession
        Inputs()["orders"]  # is: DataFrame`,
      "dataclasses and fixtures": `
        import pytest
        class Inputs:
            orders: DataFrame
        @pytest.fixture
        def people():
            yield spark.table("t")
        def test_it(people, inputs: Inputs):
            people  # is: DataFrame
            inputs.orders  # is: DataFrame`,
    },
    SPARK,
  );
});

describe("usage", () => {
  checkCases({
    "a name that only Spark has": `
      def f(a, b, c):
          a.count()  # on: DataFrame
          a.filter("x").withColumn("b", one)
          b.write.parquet(path)
          b  # is: DataFrame
          c.count()  # on: -`,
    "a use on one path is not proof for the others": `
      def f(a, b, engine):
          a  # is: DataFrame?
          if engine == "big":
              a.withColumn("b", one)  # on: DataFrame
          if is_small(b):
              return b.shape
          b.toPandas()
          b  # is: DataFrame?`,
    "a use that Spark's frames never see": `
      def f(a, b):
          a.count()  # on: -
          a.toPandas() if hasattr(a, "rdd") else a
          b.count()  # on: -
          b.toPandas() if big else b.iloc[0]`,
    "a frame passes its proof along": `
      def f(a, b, c):
          b  # is: DataFrame
          c  # is: DataFrame
          a.join(b).join(c)
          a.selectExpr("x")
      def g(d):
          f(d, x, y)
          d  # is: DataFrame`,
    "a module that cannot be read": `
      from settings import spark, orders, helpers
      spark.table("t")  # is: DataFrame
      orders.withColumn("a", one)  # is: DataFrame
      helpers.unionByName(a, b)  # on: -`,
  });
  checkCases(
    {
      "Columns as arguments": `
        def f(a, b, grouped):
            a.select(F.col("x"))  # on: DataFrame
            b.groupby("x").count().where(F.col("count") > 1)
            b  # is: DataFrame
            grouped.agg(F.sum("x"))  # is: DataFrame
            grouped.count()  # on: -`,
      "conditions on the frame's own columns": `
        def f(a, b, c, d, e):
            a.filter(a.x > 1 and a.y < 2)  # on: DataFrame
            b.join(other, b.id == other.id)  # on: DataFrame
            c.filter(~c["x"].isin(values))  # on: DataFrame
            d.where(F.col("x") is not None)  # on: DataFrame
            e.where(F.col("x").isNull)  # on: DataFrame`,
      "a frame's own columns are no witness to it": `
        def f(a):
            a.select("x").where((a["x"] == 1) & (a["y"] == 1)).count()  # on: DataFrame?
        f(model.transform(spark.table("t")))`,
      "conditions that pandas and SQLAlchemy take": `
        import pandas
        def f(a, b, c):
            a.where(a.x > 1)  # on: -
            b.filter(b.columns.difference(names))  # on: -
            c.join(other, c.c.id == other.c.id)  # on: -`,
      "an attribute anywhere in its class": `
        class Counter:
            def __init__(self, calls):
                self.calls = calls
                self.calls.count()  # on: DataFrame
            def run(self):
                return self.calls.where(F.col("a") > 1)`,
      "a name that nothing binds": `
        weather.count()  # on: DataFrame
        weather.selectExpr("a")`,
      "weaker signs": `
        def f(a, b, c, d, e):
            d.printSchema()  # on: DataFrame?
            e.join(other, "id", "left_anti")  # on: DataFrame?
            get_spark().sql(query)  # is: DataFrame
            a.select("x")
            a  # is: DataFrame?
            b.groupby("x", "y")  # on: DataFrame?
            c.map(g).collect()  # on: RDD?`,
      "other things with a frame's method names": `
        def f(window, pairs, store, sets, df_spark):
            F.rank().over(window.orderBy("a"))
            window  # is: -
            pairs.groupBy(lambda pair: pair[0])  # on: -
            store.persist(spark.table("t"))  # on: -
            sets.union(spark.table("a"), spark.table("b"))  # on: -
            page.select("div > a")  # on: -
            df_spark.version  # is: -`,
    },
    SPARK,
  );
});
