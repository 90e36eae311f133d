"""What a proof.py is handed. Each method that takes a caption asserts a fact and records it for spark.md."""

import json
import os
import re
import subprocess
import textwrap
from contextlib import contextmanager
from pathlib import Path
from types import SimpleNamespace

import pyspark
from pyspark.sql import DataFrame, Window, functions, types

from . import markdown
from .local_spark import HAS_CONNECT_SERVER
from .results import comparable, contents, in_order, results_of

ROOT = Path(__file__).parents[3]
USUAL_NAMES = {"F": functions, "T": types, "Window": Window, "DataFrame": DataFrame}


class ProofFailed(AssertionError):
    """Kept apart from the errors of the code under proof, which `raises` catches."""


def require(condition, message):
    if not condition:
        raise ProofFailed(message)


class Proof:
    version = pyspark.__version__
    has_connect = HAS_CONNECT_SERVER

    def __init__(self, local, rule, ask):
        self._local = local
        self._rule = rule
        self._ask = ask
        self._done = set()
        self.directory = local.work
        self.observations = []
        self.unshown = []

    @property
    def spark(self):
        return self._local.session

    def at_least(self, version):
        return [int(part) for part in self.version.split(".")] >= [int(part) for part in version.split(".")]

    def table(self, name, schema, rows, saved=False):
        """Adds or replaces a view over a file. With `saved`, a catalog table that can be written to."""
        frame = self._local.add_table("unsaved" if saved else name, schema, rows)
        if saved:
            self.spark.catalog.dropTempView("unsaved")
            if "." in name:
                self.spark.sql(f"CREATE DATABASE IF NOT EXISTS {name.split('.')[0]}")
            else:
                self.spark.catalog.dropTempView(name)
            frame.write.mode("overwrite").saveAsTable(name)
        return self.spark.table(name)

    def connect(self):
        require(self.has_connect, f"PySpark {self.version} ships no Connect server. Test `has_connect` first.")
        return self._local.connect()

    # Running code

    def run(self, code, given=None, then="", replace=None):
        """Runs `code`, then `then`, and returns their variables as attributes."""
        code = textwrap.dedent(code)
        for old, new in (replace or {}).items():
            code = code.replace(old, new)
        variables = {"__name__": "example", "spark": self.spark, **USUAL_NAMES, **(given or {})}
        for part in (code, textwrap.dedent(then)):
            exec(compile(part, "<example>", "exec"), variables)
        return SimpleNamespace(**variables)

    def bad(self, index=0, **how):
        self._done.add("bad")
        return self.run(self._rule["bad"][index], **how)

    def good(self, index=0, **how):
        self._done.add("good")
        return self.run(self._rule["good"][index], **how)

    def fixed(self, example=0, config=None, **how):
        """Runs what the engine's fixes, safe and unsafe, make of a bad example or of other code."""
        fixes = self._fixes(example, config)
        require(fixes["all"] != fixes["before"], f"The engine offers no fix for:\n{fixes['before']}")
        self._done |= {"fix", ("fixed", example)}
        return self.run(fixes["all"], **how)

    def safe_fix(self, example=0, config=None, **how):
        """The safe fixes change the code, and no frame or plain value that it leaves in a variable."""
        fixes = self._fixes(example, config)
        require(fixes["safe"] != fixes["before"], f"The engine offers no safe fix for:\n{fixes['before']}")
        before, after = (results_of(vars(self.run(fixes[side], **how))) for side in ("before", "safe"))
        names = before.keys() & after.keys()
        require(names, "The example leaves nothing to compare. Call `safe_fix` with `then=` to make a frame.")
        for name in sorted(names):
            require(before[name] == after[name], f"The fix changed `{name}`:\n{before[name]}\n{after[name]}")
        self._done |= {"fix", "safe fix", ("safe fix", example)}

    def lint(self, code, select=None, config=None):
        return self._ask("lint", code=code, select=select, config=config)

    def script(self, path, *arguments):
        """What a TypeScript script of this repository prints, read as JSON."""
        command = [os.environ["NODE"], "scripts/run.js", path, *map(str, arguments)]
        done = subprocess.run(command, cwd=ROOT, stdin=subprocess.DEVNULL, capture_output=True, text=True)
        require(done.returncode == 0, f"{path} failed:\n{done.stderr}")
        return json.loads(done.stdout)

    # Measuring

    def plan(self, frame, stage="physical"):
        method = {"physical": "executedPlan", "optimized": "optimizedPlan", "analyzed": "analyzed"}[stage]
        return self._scrub(getattr(frame._jdf.queryExecution(), method)().toString())

    def jobs(self, action):
        """How many Spark jobs `action()` starts."""
        before = self._local.jobs_so_far()
        action()
        return self._local.jobs_so_far() - before

    # Asserting and recording

    def rows(self, caption, frame, expected, ordered=False):
        actual = frame.collect()
        expected = [row if isinstance(row, tuple) else (row,) for row in expected]
        if not ordered:
            actual, expected = in_order(actual), in_order(expected)
        require(comparable(actual) == comparable(expected), f"Expected {expected}\nbut got  {comparable(actual)}")
        self._record(caption, markdown.table(frame.columns, actual))

    def schema(self, caption, frame, expected):
        actual = ", ".join(f"{name} {kind}" for name, kind in frame.dtypes)
        require(actual == expected, f"Expected {expected}\nbut got  {actual}")
        self._record(caption, markdown.code_block([actual]))

    def same(self, caption, first, second):
        """Two frames have the same column names, types and rows."""
        one, other = ((frame.dtypes, contents(frame)[1]) for frame in (first, second))
        require(one == other, f"The frames differ:\n{one}\n{other}")
        self._record(caption)

    @contextmanager
    def raises(self, caption, pattern):
        try:
            yield
        except ProofFailed:
            raise
        except Exception as error:
            lines = f"{type(error).__name__}: {str(error).strip()}".splitlines()
            line = next((line for line in lines if re.search(pattern, line)), None)
            if line is None:
                raise
            self._record(caption, markdown.code_block([self._scrub(line).strip().rstrip(";")]))
        else:
            raise ProofFailed(f"Nothing was raised. Expected: {pattern}")

    def plan_has(self, caption, frame, *patterns, lacks=None, stage="physical"):
        """Each pattern matches the plan and `lacks` does not. What the patterns match is recorded."""
        plan = self.plan(frame, stage)
        require(patterns or lacks, "Give a pattern, or `lacks`.")
        matches = [re.search(pattern, plan) for pattern in patterns]
        require(all(matches), f"The plan does not match all of {patterns}:\n{plan}")
        require(not (lacks and re.search(lacks, plan)), f"The plan matches {lacks}:\n{plan}")
        self._record(caption, markdown.code_block([match[0] for match in matches]) if matches else None)

    def fact(self, caption, holds):
        require(holds, f"Not so: {caption}")
        self._record(caption)

    def not_shown(self, reason):
        self.unshown.append(reason)
        self._record(f"Not shown: {reason}")

    def finish(self):
        """Checks the safe fixes that the proof left alone, and that it proved what its rule claims."""
        if self._rule:
            self._finish_fixes()
            if self._rule["isBug"] and not self.unshown:
                require({"bad", "good"} <= self._done, "The proof of a bug rule runs a bad and a good example.")
        require(self.observations, "The proof asserts nothing.")

    def _finish_fixes(self):
        for index in range(len(self._rule["bad"]) if self._rule.get("fix") else 0):
            fixes = self._fixes(index)
            if fixes["safe"] != fixes["before"] and not {("safe fix", index), ("fixed", index)} & self._done:
                self.safe_fix(index)
            if fixes["all"] != fixes["safe"] and not self.unshown:
                require(("fixed", index) in self._done, f"Bad example {index} has an unsafe fix. Run `fixed({index})`.")
        if "safe fix" in self._done:
            self._record("The code that the safe fix writes gives the same rows and schema as before.")
        if self._rule.get("fix") and not self.unshown:
            require("fix" in self._done, "No fix was run. Pass code that gets one to `safe_fix` or `fixed`.")

    def _fixes(self, example, config=None):
        code = self._rule["bad"][example] if isinstance(example, int) else textwrap.dedent(example)
        return self._ask("fix", code=code, config=config)

    def _scrub(self, text):
        return markdown.scrub(text, self._local.scratch)

    def _record(self, caption, detail=None):
        if caption is not None:
            sentence = caption.rstrip(".:")
            self.observations.append(f"{sentence}:\n\n{detail}" if detail else f"{sentence}.")
