"""Compares column flow with Spark's analyser on seeded random pipelines.

COLUMN_FLOW_SEED and COLUMN_FLOW_PROGRAMS choose other pipelines, or more of them.
"""

import json
import os
import random
import re
from collections import Counter

from pyspark.errors import AnalysisException

SEED = int(os.environ.get("COLUMN_FLOW_SEED", "1"))
PROGRAMS = int(os.environ.get("COLUMN_FLOW_PROGRAMS", "40"))
STEPS = 30
# Floors, so that saying nothing cannot pass.
FLOORS = {"complete": 0.7, "unknown": 0.6, "ambiguous": 0.55}

IMPORTS = "from pyspark.sql import Window, functions as F, types as T\n"
NAMES = ["id", "a", "b", "c", "k", "v"]
ALIASES = ["l", "r", "a"]
JOIN_TYPES = ["inner", "inner", "left", "left", "right", "full", "left_semi", "left_anti"]
UNKNOWN = re.compile(
    r"UNRESOLVED_|MISSING_ATTRIBUTES|FIELD_NOT_FOUND|Cannot resolve column|ATTRIBUTE_NOT_SUPPORTED|no attribute"
)
AMBIGUOUS = re.compile(r"AMBIGUOUS_REFERENCE")


class Program:
    """Writes one assignment a line, and runs each at once to learn which names the next can use."""

    def __init__(self, spark, seed):
        self.random = random.Random(seed)
        self.variables = {"spark": spark}
        self.frames = {}
        self.lines = []
        self.outcomes = []
        exec(IMPORTS, self.variables)
        for _ in range(3):
            self.run(self.source())
        for _ in range(STEPS):
            self.run(self.step(self.frame()))

    def run(self, expression):
        variable = f"d{len(self.lines)}"
        self.lines.append(f"{variable} = {expression}")
        try:
            exec(self.lines[-1], self.variables)
            self.frames[variable] = self.variables[variable].columns
            self.outcomes.append(self.frames[variable])
        except (AnalysisException, AttributeError) as error:
            self.outcomes.append(str(error).split("\n")[0])

    def pick(self, *options):
        option = self.random.choice(options)
        return option() if callable(option) else option

    def some(self, make, most=3):
        return ", ".join(make() for _ in range(self.random.randint(1, most)))

    def frame(self):
        narrow = [variable for variable, columns in self.frames.items() if len(columns) <= 12]
        return self.random.choice(narrow[-4:] if self.random.random() < 0.6 else narrow)

    def source(self):
        names = ["id", *self.random.sample(NAMES[1:], self.random.randint(1, 3))]
        ddl = ", ".join(f"{name} int" for name in names)
        fields = ", ".join(f"T.StructField({name!r}, T.IntegerType())" for name in names)
        return self.pick(
            f"spark.createDataFrame([], {ddl!r})",
            f"spark.createDataFrame([], {ddl + ', s struct<a: int, q: int>'!r})",
            f"spark.createDataFrame([], {ddl + ', `p.q` int'!r})",
            f"spark.createDataFrame([], T.StructType([{fields}]).add('Z', 'integer'))",
            f"spark.createDataFrame([{tuple(range(len(names)))}], {names})",
            f"spark.read.schema({ddl!r}).json('rows.json')",
            f"spark.sql('select {', '.join(names)} from wide')",
            "spark.range(3)",
            "spark.table('wide')",
            f"spark.table('wide').select({names})",
        )

    def plain(self, frame):
        """Mostly a name that the frame has; otherwise one that it may have had, or in another case."""
        name = self.random.choice(self.frames[frame] or NAMES)
        chance = self.random.random()
        return self.random.choice(NAMES) if chance < 0.15 else name.upper() if chance < 0.22 else name

    def name(self, frame):
        name, chance = self.plain(frame), self.random.random()
        if name == "s" and chance < 0.8:
            return self.pick("s.a", "s.q", "S.A", "s.nope")
        if chance < 0.08 or (not name.isidentifier() and chance < 0.8):
            name = f"`{name.replace('`', '``')}`"
        return f"{self.pick(*ALIASES, 'wide')}.{name}" if self.random.random() < 0.08 else name

    def fresh(self):
        return self.pick(*NAMES, "n", "m", "A")

    def column(self, frame):
        owner = frame if self.random.random() < 0.7 else self.frame()
        attribute = self.plain(owner)
        return self.pick(
            *[lambda: f"F.col({self.name(frame)!r})"] * 4,
            lambda: f"{owner}[{self.name(owner)!r}]",
            f"{owner}.{attribute}" if attribute.isidentifier() and attribute != "count" else "F.lit(0)",
        )

    def value(self, frame):
        return self.pick(
            lambda: self.column(frame),
            lambda: f"({self.column(frame)} + 1)",
            lambda: f"{self.column(frame)}.cast('int')",
            lambda: f"F.coalesce({self.name(frame)!r}, F.lit(1))",
            lambda: f"F.when({self.column(frame)} > 0, 1).otherwise({self.column(frame)})",
            lambda: f"F.expr({self.name(frame) + ' * 2'!r})",
            lambda: f"F.row_number().over(Window.orderBy({self.name(frame)!r}))",
            "F.lit(1)",
        )

    def item(self, frame):
        return self.pick(
            *[lambda: repr(self.name(frame))] * 4,
            *[lambda: f"{self.value(frame)}.alias({self.fresh()!r})"] * 3,
            lambda: self.value(frame),
            lambda: f"F.struct({self.name(frame)!r}, F.lit(1).alias('q')).alias('s')",
            lambda: self.pick("'*'", "'*'", "'s.*'", "'l.*'", f"{frame}['*']", "F.explode(F.array(F.lit(1)))"),
        )

    def sql(self, frame):
        name = self.name(frame)
        return repr(self.pick(name, "*", f"{name} + 1 AS {self.fresh()}", f"cast({name} as int)", f"{name} n"))

    def condition(self, frame):
        return self.pick(
            lambda: f"{self.column(frame)}.isNotNull()",
            lambda: f"({self.column(frame)} > 1) & {self.column(frame)}.isin(1, 2)",
            lambda: repr(f"{self.name(frame)} > 1 or {self.name(frame)} is null"),
        )

    def aggregate(self, frame):
        alias = self.pick("", f".alias({self.fresh()!r})", f".alias({self.fresh()!r})")
        return f"F.{self.pick('max', 'count', 'first')}({self.name(frame)!r}){alias}"

    def join(self, frame):
        other, how = self.frame(), self.pick(*JOIN_TYPES)
        shared = [name for name in self.frames[frame] if name in self.frames[other]] or ["id"]
        key = self.random.choice(shared)
        aliased = f"{frame}.alias('l').join({other}.alias('r')"
        by_frame = f"{frame}.join({other}, {frame}[{key!r}] == {other}[{key!r}], {how!r})"
        by_alias = f"{aliased}, F.col({'l.' + key!r}) == F.col({'r.' + key!r}), {how!r})"
        return self.pick(
            f"{frame}.join({other}, {key!r}, {how!r})",
            f"{aliased}, {[key]}, {how!r})",
            f"{frame}.join({other}, {[key, self.plain(frame)]}, how={how!r})",
            by_frame,
            by_alias,
            f"{by_frame}.drop({self.pick(frame, other)}[{key!r}])",
            f"{by_alias}.drop(F.col({self.pick('l.', 'r.') + key!r}))",
            lambda: f"{frame}.join({other}, {self.column(frame)} == {self.column(other)}, {how!r})",
            f"{frame}.crossJoin({other})",
        )

    def step(self, frame):
        def name():
            return repr(self.name(frame))

        def plain():
            return repr(self.plain(frame))

        def grouped():
            return f"{frame}.{self.pick('groupBy', 'groupBy', 'rollup')}({self.some(name, 2)})"

        same = self.random.sample(self.frames[frame], len(self.frames[frame]))
        return self.pick(
            *[lambda: f"{frame}.select({self.some(lambda: self.item(frame), 4)})"] * 5,
            *[lambda: self.join(frame)] * 6,
            *[lambda: f"{frame}.filter({self.condition(frame)})"] * 3,
            *[lambda: f"{frame}.withColumn({self.fresh()!r}, {self.value(frame)})"] * 2,
            lambda: f"{frame}.selectExpr({self.some(lambda: self.sql(frame))})",
            lambda: f"{frame}.withColumns({{'n': {self.value(frame)}, 'b': {self.value(frame)}}})",
            lambda: f"{frame}.withColumnRenamed({plain()}, {self.fresh()!r})",
            lambda: f"{frame}.withColumnsRenamed({{{plain()}: {self.fresh()!r}, {plain()}: 'm'}})",
            lambda: f"{frame}.drop({self.some(plain, 2)})",
            lambda: f"{frame}.drop({self.column(frame)})",
            lambda: f"{frame}.toDF(*{[self.fresh() for _ in same]})",
            lambda: f"{frame}.alias({self.pick(*ALIASES)!r})",
            lambda: f"{frame}.{self.pick('orderBy', 'sortWithinPartitions', 'repartition')}({name()})",
            lambda: f"{frame}.{self.pick('distinct()', 'limit(2)', 'fillna(0)', 'hint(' + repr('merge') + ')')}",
            lambda: f"{frame}.{self.pick('dropDuplicates(', 'dropna(subset=', 'na.fill(0, ')}[{plain()}])",
            lambda: f"{grouped()}.agg({self.some(lambda: self.aggregate(frame), 2)})",
            lambda: f"{grouped()}.{self.pick('count()', f'sum({name()})', f'agg({{{name()}: ' + repr('max') + '})')}",
            lambda: f"{frame}.groupBy({name()}).pivot({name()}, ['1', '2']).count()",
            lambda: f"{frame}.groupBy({name()}).count().orderBy({self.aggregate(frame)})",
            lambda: f"{frame}.{self.pick('union', 'unionByName', 'subtract')}({self.frame()})",
            lambda: f"{frame}.{self.pick('union', 'unionByName', 'intersect')}({frame}.select({same or ['*']}))",
            lambda: f"{frame}.unionByName({self.frame()}, allowMissingColumns=True)",
            lambda: f"{frame}.unpivot([{name()}], [{name()}], 'k', 'v')",
        )


def disagreement(outcome, answer):
    """What the linter claims about one line that Spark does not bear out."""
    if isinstance(outcome, str):
        return None
    for finding in answer["findings"]:
        if finding["rule"].endswith("-column") or " fails: " in finding["message"]:
            return f"a false {finding['rule']}: {finding['message']}"
    names = answer["names"]
    if answer["isComplete"]:
        agrees = len(names) == len(outcome) and all(
            ours in (None, its) for ours, its in zip(names, outcome, strict=True)
        )
    else:
        agrees = not Counter(name.lower() for name in names if name) - Counter(name.lower() for name in outcome)
    return None if agrees else f"columns {names}, but Spark has {outcome}"


def history(program, index):
    """A line, after those that it rests on."""
    needed = {index}
    for i in range(index, -1, -1):
        if i in needed:
            needed.update(int(number) for number in re.findall(r"\bd(\d+)\b", program.lines[i]))
    return "\n".join(program.lines[i] for i in sorted(needed))


def prove(proof):
    proof.table("wide", ", ".join(f"{name} int" for name in NAMES), [tuple(range(len(NAMES)))])
    (proof.directory / "rows.json").write_text('{"id": 1}\n')
    programs = [Program(proof.spark, SEED * 100_000 + i) for i in range(PROGRAMS)]
    path = proof.directory / "programs.json"
    path.write_text(json.dumps([IMPORTS + "\n".join(program.lines) + "\n" for program in programs]))

    faults, seen, known = [], Counter(), Counter()
    for program, answers in zip(programs, proof.script("test/spark/column-flow.ts", path), strict=True):
        for index, (outcome, answer) in enumerate(zip(program.outcomes, answers, strict=True)):
            if fault := disagreement(outcome, answer):
                faults.append(f"{history(program, index)}\n# {fault}")
            if isinstance(outcome, list):
                kind, is_known = "complete", answer["isComplete"]
            else:
                kind = "ambiguous" if AMBIGUOUS.search(outcome) else "unknown" if UNKNOWN.search(outcome) else "other"
                is_known = any(finding["rule"].endswith("-column") for finding in answer["findings"])
            seen[kind] += 1
            known[kind] += is_known

    if faults:
        raise AssertionError(f"{len(faults)} disagreements:\n\n" + "\n\n".join(sorted(faults, key=len)[:20]))
    proof.fact(f"No wrong column and no false finding in the {seen['complete']} steps that Spark accepts", not faults)
    for kind, caption in [
        ("complete", "steps have fully known columns"),
        ("unknown", "unknown columns are caught"),
        ("ambiguous", "ambiguous columns are caught"),
    ]:
        proof.fact(
            f"{known[kind]} of {seen[kind]} {caption}", seen[kind] >= 10 and known[kind] >= FLOORS[kind] * seen[kind]
        )
