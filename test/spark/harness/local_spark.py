"""One local Spark on loopback, put back as it was after each proof."""

import itertools
import os
import shutil
from contextlib import contextmanager
from pathlib import Path

import pyspark
from pyspark.sql import SparkSession

from .tables import SHARED_TABLES, read_table, write_table

JVM_OPTIONS = "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC -XX:-UsePerfData -Xms512m -Duser.timezone=UTC"
SETTINGS = {
    "spark.master": "local[2]",
    "spark.driver.host": "127.0.0.1",
    "spark.driver.bindAddress": "127.0.0.1",
    "spark.connect.grpc.binding.address": "127.0.0.1",
    "spark.connect.grpc.binding.port": "0",
    "spark.ui.enabled": "false",
    "spark.ui.showConsoleProgress": "false",
    "spark.sql.shuffle.partitions": "1",
    "spark.sql.session.timeZone": "UTC",
    # On a few rows, compiling a query takes longer than interpreting it.
    "spark.sql.codegen.wholeStage": "false",
    "spark.sql.codegen.factoryMode": "NO_CODEGEN",
    # A new class loader for each session defeats the cache of the code that is still compiled.
    "spark.sql.artifact.isolation.enabled": "false",
}
HAS_CONNECT_SERVER = any(Path(pyspark.__file__).parent.glob("jars/spark-connect_*.jar"))


class LocalSpark:
    def __init__(self, scratch):
        self.scratch = scratch
        self.work = Path.cwd()
        paths = {
            "spark.local.dir": str(scratch / "local"),
            "spark.driver.extraJavaOptions": f"{JVM_OPTIONS} -Djava.io.tmpdir={scratch}",
        }
        self.classic = self.session = SparkSession.builder.config(map=SETTINGS | paths).getOrCreate()
        self.classic.sparkContext.setLogLevel("ERROR")
        self._numbers = itertools.count()
        self._connect_port = None
        self._settings = self._current_settings()
        self._tables = {}
        self._shared = {name: self.add_table(name, *table) for name, table in SHARED_TABLES.items()}
        self._shared_files = dict(self._tables)

    def add_table(self, name, schema, rows):
        path = self.scratch / f"table-{next(self._numbers)}.json"
        path.touch()
        write_table(path, read_table(self.session, path, schema).columns, rows)
        self._tables[name] = (path, schema)
        frame = read_table(self.session, path, schema)
        frame.createOrReplaceTempView(name)
        return frame

    def jobs_so_far(self):
        return self.classic.sparkContext._jsc.sc().dagScheduler().numTotalJobs()

    @contextmanager
    def connect(self):
        """A Spark Connect client of a server in this same JVM."""
        from pyspark.sql.connect.session import SparkSession as ConnectSession

        if self._connect_port is None:
            companion = getattr(self.classic._jvm, "org.apache.spark.sql.connect.service.SparkConnectService$")
            service = getattr(companion, "MODULE$")
            service.start(self.classic.sparkContext._jsc.sc())
            self._connect_port = service.localPort()
        # pyspark.sql.functions reads this variable to choose between its two implementations.
        os.environ["SPARK_CONNECT_MODE_ENABLED"] = "1"
        try:
            self.session = ConnectSession(f"sc://127.0.0.1:{self._connect_port}")
            # The builder would do this. Making a UDF looks for the active session.
            ConnectSession._set_default_and_active_session(self.session)
            for name, (path, schema) in self._tables.items():
                read_table(self.session, path, schema).createOrReplaceTempView(name)
            yield self.session
        finally:
            if self.session is not self.classic:
                self.session.stop()
            self.session = self.classic
            os.environ.pop("SPARK_CONNECT_MODE_ENABLED", None)

    def _current_settings(self):
        pairs = self.classic._jsparkSession.conf().getAll().mkString("\0").split("\0")
        return dict(pair.split(" -> ", 1) for pair in pairs)

    def reset(self):
        spark = self.classic
        for query in spark.streams.active:
            query.stop()
        spark.catalog.clearCache()
        # Drops every database, table, view and registered function.
        spark._jsparkSession.sessionState().catalog().reset()
        now = self._current_settings()
        for key in now.keys() - self._settings.keys():
            spark.conf.unset(key)
        for key, value in self._settings.items() - now.items():
            spark.conf.set(key, value)
        for path in self.work.iterdir():
            shutil.rmtree(path) if path.is_dir() else path.unlink()
        self._tables = dict(self._shared_files)
        for name, frame in self._shared.items():
            frame.createOrReplaceTempView(name)
