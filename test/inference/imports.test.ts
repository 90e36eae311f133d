import { describe, expect, test } from "vitest";
import { SparkFilter } from "../../src/engine/spark-filter.js";
import { memoryHost } from "../../src/python/memory-host.js";
import { Source } from "../../src/python/source.js";
import { modelOf } from "../support/lint.js";
import { checkCases } from "./table.js";

const LOADER = `
  from pyspark.sql import DataFrame
  def load() -> DataFrame: ...`;

describe("ways to reach a function in another file", () => {
  // None of these files mentions Spark, so each also tries the text filter.
  const spellings = [
    "from shop.io.tables import load; load()",
    "from shop.io import tables; tables.load()",
    "import shop.io.tables; shop.io.tables.load()",
    "import shop.io.tables as t; t.load()",
    "import os; import shop.io.tables as t; t.load()",
    "from ..io.tables import load as read; read()",
    "from ..io import (other,  # (first)\n    tables)\ntables.load()",
    "from ..io.tables \\\n    import load\nload()",
    "from..io.tables import(load); load()",
    "from ..io.tables import *; load()",
    "from . import exported; exported()",
    "from shop.api import load; load()",
    "from shop.données import load; load()",
    "import shop.legacy.empty; shop.legacy.load()",
  ];
  const files = {
    "src/shop/__init__.py": "",
    "src/shop/io/tables.py": LOADER,
    "src/shop/données.py": LOADER,
    "src/shop/api.py": "import os\rfrom .io.tables \\\r import *\r",
    "src/shop/jobs/__init__.py": "from shop.api import load as exported",
    "src/shop/legacy/__init__.py": LOADER,
    "src/shop/legacy/empty.py": "",
  };
  const path = "src/shop/jobs/daily.py";
  checkCases(Object.fromEntries(spellings.map((code) => [code, { code: `${code}  # is: DataFrame`, path, files }])));
  checkCases({
    "a src layout from its tests": {
      code: "from shop.api import load; load()  # is: DataFrame",
      path: "tests/test_daily.py",
      files,
    },
    "a submodule that nothing imports": { code: "import shop; shop.io.tables.load()  # is: -", path, files },
  });
});

describe("what crosses files", () => {
  checkCases({
    "base classes, aliases and modules": {
      code: `
        from base import Job, Frame, F
        class Daily(Job):
            def run(self, extra: Frame):
                self.session.table("t")  # is: DataFrame
                extra  # is: DataFrame
                F.col("a")  # is: Column`,
      files: {
        "base.py": `
          from pyspark.sql import DataFrame as Frame, SparkSession, functions as F
          class Job:
              def __init__(self):
                  self.session = SparkSession.builder.getOrCreate()`,
      },
    },
    "a helper that its own file calls with a frame": {
      code: `
        import pandas as pd
        from tools import distinct
        distinct(pd.read_csv(path))  # is: pandas
        distinct(unknown)  # is: DataFrame?`,
      files: {
        "tools.py": `
          def distinct(frame):
              return frame.drop_duplicates()
          distinct(spark.table("t"))`,
      },
    },
    "a star import keeps to __all__": {
      code: `
        from tools import *
        col("a")  # is: Column
        sum(numbers)  # is: -`,
      files: { "tools.py": 'from pyspark.sql.functions import col, sum\n__all__ = ["col"]' },
    },
    cycles: {
      code: `
        from a import *
        from b import looped
        def mine():
            return spark.table("t")
        theirs()  # is: DataFrame
        looped  # is: -
        missing  # is: -`,
      files: {
        "a.py": "from job import *\nfrom b import *\ndef theirs():\n    return mine()",
        "b.py": "from a import *\nfrom c import looped",
        "c.py": "from b import looped",
      },
    },
    "%run": {
      code: `
        # Databricks notebook source
        # MAGIC %run ../lib/setup

        # COMMAND ----------

        orders  # is: DataFrame
        def report(frame):
            frame.count()  # on: DataFrame?
        check("select 1", report)`,
      path: "jobs/daily.py",
      files: {
        "lib/setup.py": '# Databricks notebook source\n# MAGIC %run "./more tools"\norders = spark.table("t")',
        "lib/more tools.py": "def check(query, handle):\n    handle(spark.sql(query))",
      },
    },
    "a module that cannot be read": {
      code: "from binary import load; load()  # is: -",
      files: { "binary.py": "\0\0\0\0\0" },
    },
  });
});

test("the text filter passes over a file whose imports never lead to Spark", () => {
  const files = { "a.py": "import b, os", "b.py": "import a\nimport pandas", "unused.py": "import pyspark" };
  const filter = new SparkFilter(memoryHost(files));
  expect(filter.mayHoldSpark(new Source("job.py", "import a\nrows = a.frame.collect()"))).toBe(false);
  expect(filter.mayHoldSpark(new Source("job.py", "import a, unused"))).toBe(true);
});

test.each([
  ["imported", '"a"'],
  ["settings.imported", '"a"'],
  ["Job.SHARED", '"b"'],
  ["Job().SHARED", '"b"'],
  ["Job().own", '"c"'],
  ["Job().changed", "Job().changed"],
  ["Job().items", "Job().items"],
])("the constant %s resolves to %s", (expression, expected) => {
  const settings = `imported = "a"
class Job:
    SHARED = "b"
    def __init__(self):
        self.own, self.changed, self.items = "c", "d", []
    def run(self):
        self.changed = "e"`;
  const model = modelOf(`import settings\nfrom settings import *\n${expression}`, {
    files: { "settings.py": settings },
  });
  const resolved = model.file.nodesOf("ExprStatement").map(({ value }) => model.resolveAnywhere(value));
  expect(resolved.map((found) => found.model.file.text(found.node))).toEqual([expected]);
});
