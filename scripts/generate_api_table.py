"""Writes src/spark/api-table.json from two installed PySpark releases.

Usage: python generate_api_table.py OLD_PYTHON NEW_PYTHON > src/spark/api-table.json
Each argument is an interpreter with PySpark installed. `--describe` prints what the running one has.
"""

import importlib
import inspect
import json
import re
import subprocess
import sys

CLASSES = {
    "pyspark": ["SparkContext", "SparkConf", "RDD", "Broadcast", "Accumulator"],
    "pyspark.sql": [
        "SparkSession", "SQLContext", "DataFrame", "GroupedData", "Column", "Window", "WindowSpec", "Row", "Catalog",
        "DataFrameReader", "DataFrameWriter", "DataFrameWriterV2", "DataFrameNaFunctions", "DataFrameStatFunctions",
        "UDFRegistration", "PandasCogroupedOps", "Observation",
    ],
    "pyspark.sql.conf": ["RuntimeConfig"],
    "pyspark.sql.streaming": ["DataStreamReader", "DataStreamWriter", "StreamingQuery"],
    "pyspark.sql.types": ["StructType", "StructField"],
}
KINDS = {name for names in CLASSES.values() for name in names} | {"Builder", "None", "int", "float", "bool", "str"}
RENAMED_KINDS = {
    "ParentDataFrame": "DataFrame", "ParentColumn": "Column", "PandasDataFrameLike": "pandas",
    "PandasOnSparkDataFrame": "pandas-on-Spark", "UserDefinedFunctionLike": "UDF", "List": "list", "Dict": "dict",
    "Iterator": "iterator", "NoneType": "None", "Self": "self",
}

# PySpark's annotation promises a column's name, but a string there is a value.
TAKES_VALUE = {"st_asbinary": "endianness?@"}
# Set on each instance, so the class does not show it.
INSTANCE_ATTRIBUTES = {"DataFrame": {"is_cached": {"returns": "bool"}}}


def return_kind(annotation):
    """A kind, `list[Kind]`, or None when the annotation allows several."""
    text = annotation if isinstance(annotation, str) else inspect.formatannotation(annotation)
    text = re.sub(r"ForwardRef\(([^)]*)\)|['\"]", lambda match: (match[1] or "").strip("'\""), text)
    text = re.sub(r"^(?:typing\.)?Optional\[(.*)\]$", r"\1", text)
    head, _, inner = text.partition("[")
    name = head.rsplit(".", 1)[-1]
    if head.startswith(("pandas", "pd.", "pa.")):
        return "pandas" if name == "DataFrame" else None
    kind = RENAMED_KINDS.get(name, name if name in KINDS | {"list", "dict"} else None)
    item = return_kind(inner[:-1]) if kind in ("list", "iterator") and inner else None
    return f"{kind}[{item}]" if item and "[" not in item else kind


def describe_parameter(parameter):
    """`name`, with `*` or `**` before it, `?` if optional, and `@` if it takes a column's name."""
    stars = {parameter.VAR_POSITIONAL: "*", parameter.VAR_KEYWORD: "**"}.get(parameter.kind, "")
    optional = "?" if parameter.default is not parameter.empty else ""
    return stars + parameter.name + optional + ("@" if "ColumnOrName" in str(parameter.annotation) else "")


def describe_member(member):
    target = getattr(member, "fget", None) or getattr(member, "func", None) or getattr(member, "__func__", member)
    entry = {}
    is_property = not isinstance(member, (staticmethod, classmethod)) and not callable(member)
    if callable(target):
        signature = inspect.signature(target)
        if not is_property:
            parameters = [p for p in signature.parameters.values() if p.name not in ("self", "cls")]
            entry["params"] = [describe_parameter(parameter) for parameter in parameters]
        kind = return_kind(signature.return_annotation)
        if kind:
            entry["returns"] = kind
        doc = inspect.getdoc(target) or ""
        for key, directive in (("since", "versionadded"), ("deprecated", "deprecated")):
            version = re.search(rf"^\s*\.\. {directive}::\s*(\d+\.\d+)", doc.split("\nParameters\n")[0], re.MULTILINE)
            if version:
                entry[key] = version[1]
    return entry


def describe():
    import pyspark
    from pyspark.sql import SparkSession, functions

    owners = {"Builder": SparkSession.Builder}
    for module, names in CLASSES.items():
        owners.update({name: getattr(importlib.import_module(module), name) for name in names})
    api = {
        owner: {name: describe_member(inspect.getattr_static(cls, name)) for name in dir(cls) if name[0] != "_"}
        for owner, cls in owners.items()
    }
    api["functions"] = {
        name: describe_member(member)
        for name, member in vars(functions).items()
        if name[0] != "_" and inspect.isfunction(member) and re.search(r"\.functions(\.builtin)?$", member.__module__)
    }
    for owner, attributes in INSTANCE_ATTRIBUTES.items():
        api[owner].update(attributes)
    for name in TAKES_VALUE.keys() & api["functions"].keys():
        entry = api["functions"][name]
        entry["params"] = [p.rstrip("@") if p == TAKES_VALUE[name] else p for p in entry["params"]]
    types = importlib.import_module("pyspark.sql.types")
    return {"version": pyspark.__version__, "api": api, "types": sorted(types.__all__)}


def bare(parameter):
    return parameter.strip("*?@")


def combine(old, new):
    """The newer release's API, with what only the older has marked as removed."""
    next_major = f"{int(old['version'].split('.')[0]) + 1}.0"
    api = {}
    for owner in sorted(new["api"]):
        before, after = old["api"][owner], new["api"][owner]
        api[owner] = {}
        for name in sorted(before.keys() | after.keys()):
            entry = {**before.get(name, {}), **after.get(name, {})}
            if name not in after:
                entry["removed"] = next_major
            elif name not in before:
                entry["since"] = max(entry.get("since", next_major), next_major)
            else:
                if entry.get("since", "0") >= next_major:
                    entry.pop("since")
                old_params = before[name].get("params", [])
                if [bare(p) for p in old_params] != [bare(p) for p in entry.get("params", [])]:
                    entry["oldParams"] = old_params
                if owner == "functions":
                    # Advice to pass a name must hold on both releases.
                    values = {bare(p) for p in old_params if not p.endswith("@")}
                    entry["params"] = [p.rstrip("@") if bare(p) in values else p for p in entry["params"]]
            api[owner][name] = entry
    return {"versions": [old["version"], new["version"]], "types": sorted({*old["types"], *new["types"]}), "api": api}


def dump(table):
    """One member a line, so that a new release reads well as a diff."""
    owners = ",\n".join(
        f" {json.dumps(owner)}: {{\n"
        + ",\n".join(f"  {json.dumps(name)}: {json.dumps(entry, sort_keys=True)}" for name, entry in members.items())
        + "\n }"
        for owner, members in table["api"].items()
    )
    head = ",\n".join(f'"{key}": {json.dumps(table[key])}' for key in ("versions", "types"))
    return f'{{\n{head},\n"api": {{\n{owners}\n}}\n}}'


def main(arguments):
    if arguments == ["--describe"]:
        print(json.dumps(describe()))
    elif len(arguments) == 2:
        old, new = (json.loads(subprocess.check_output([python, __file__, "--describe"])) for python in arguments)
        print(dump(combine(old, new)))
    else:
        sys.exit(__doc__)


if __name__ == "__main__":
    main(sys.argv[1:])
