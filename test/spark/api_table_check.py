"""src/spark/api-table.json agrees with the installed PySpark."""

import inspect
import json
import re
import runpy
from pathlib import Path

from harness.proof import require
from pyspark.sql import functions as F

ROOT = Path(__file__).parents[2]
GENERATOR = runpy.run_path(str(ROOT / "scripts" / "generate_api_table.py"))
bare = GENERATOR["bare"]
# Parameters that reject the sample which their annotation suggests.
SAMPLES = {"arg1": 2.0, "numBits": 256, "numBuckets": 4, "schema": "a int", "windowDuration": "1 hour"}


def parameters_in(entry, is_older):
    return entry.get("oldParams", entry.get("params")) if is_older else entry.get("params")


def member_faults(proof, table, installed):
    is_older = proof.version == table["versions"][0]
    for owner, members in table["api"].items():
        real = installed["api"][owner]
        yield from (f"{owner}.{name} is not in the table" for name in real.keys() - members.keys())
        for name, entry in members.items():
            is_gone = "removed" in entry and proof.at_least(entry["removed"])
            if (proof.at_least(entry.get("since", "0")) and not is_gone) != (name in real):
                yield f"{owner}.{name} has the wrong versions"
            elif name in real:
                listed, actual = parameters_in(entry, is_older), real[name].get("params")
                if list(map(bare, listed or [])) != list(map(bare, actual or [])):
                    yield f"{owner}.{name} takes {actual}, not {listed}"
                if not is_older and real[name].get("returns", entry.get("returns")) != entry.get("returns"):
                    yield f"{owner}.{name} returns {real[name]['returns']}"


def sample_for(parameter):
    annotation = str(parameter.annotation)
    if parameter.name in SAMPLES:
        return SAMPLES[parameter.name]
    if "Callable" in annotation:
        return lambda first, second: first
    return F.col("other") if "Column" in annotation else 1 if "int" in annotation else "text"


def arguments_with(function, name, value):
    """`value` for that parameter, and samples for the others that the call needs."""
    parameters = inspect.signature(function).parameters
    if name in ("date", "time") and "years" in parameters:
        return [], {"date": F.col("other"), "time": F.col("other"), name: value}
    position = list(parameters).index("secs" if {"years", "secs"} <= parameters.keys() and name != "timezone" else name)
    arguments = []
    for index, parameter in enumerate(parameters.values()):
        if parameter.name == name:
            arguments += [value] * (2 if parameter.kind is parameter.VAR_POSITIONAL else 1)
        elif index <= position or parameter.default is parameter.empty:
            arguments.append(sample_for(parameter))
    return arguments, {}


def sql_of(proof, function, name, value):
    arguments, keywords = arguments_with(function, name, value)
    column = function(*arguments, **keywords)._jc
    sql = (column.node() if proof.at_least("4.0") else column.expr()).sql()
    # Lambda variables are numbered, and seeds are random.
    return re.sub(r"-?\d+", "", sql)


def prove(proof):
    table = json.loads((ROOT / "src" / "spark" / "api-table.json").read_text())
    installed = GENERATOR["describe"]()
    faults = list(member_faults(proof, table, installed))
    faults += [f"The type {name} is not in the table" for name in {*installed["types"]} - {*table["types"]}]
    if proof.version not in table["versions"]:
        faults.append(f"The table was generated from {table['versions']}")

    named = [
        (name, bare(parameter))
        for name in installed["api"]["functions"].keys() & table["api"]["functions"].keys()
        for parameter in parameters_in(table["api"]["functions"][name], proof.version == table["versions"][0])
        if parameter.endswith("@")
    ]
    for name, parameter in named:
        try:
            by_name, by_column = (sql_of(proof, getattr(F, name), parameter, v) for v in ("probe", F.col("probe")))
        except Exception as error:
            faults.append(f"{name}({parameter}) raises {error}")
            continue
        if by_name != by_column:
            faults.append(f"{name}({parameter}) does not read a string as a name: {by_name}")

    require(not faults, "\n".join([*sorted(faults), "Correct scripts/generate_api_table.py, and run it."]))
    members = sum(map(len, installed["api"].values()))
    proof.fact(f"{members} members agree, and {len(named)} parameters of functions take a name as listed", named)
