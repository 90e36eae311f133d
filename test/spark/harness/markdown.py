"""Writes what Spark did as Markdown that is the same on every machine."""

import re

from pyspark.sql import Row

MAX_ROWS = 12
MAX_LINE = 260


def cell(value):
    if value is None:
        return "null"
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, Row):
        return cell(value.asDict())
    if isinstance(value, dict):
        return "{" + ", ".join(f"{key}: {cell(item)}" for key, item in value.items()) + "}"
    if isinstance(value, list):
        return "[" + ", ".join(map(cell, value)) + "]"
    return '""' if value == "" else str(value)


def table(columns, rows):
    if not rows:
        return "(no rows)"
    lines = [columns, ["---"] * len(columns), *([cell(value) for value in row] for row in rows[:MAX_ROWS])]
    text = "\n".join("| " + " | ".join(item.replace("|", "\\|") for item in line) + " |" for line in lines)
    return text + (f"\n\n({len(rows) - MAX_ROWS} more rows)" if len(rows) > MAX_ROWS else "")


def scrub(text, scratch):
    """Takes out paths, and the numbers that differ from run to run."""
    text = re.sub(rf"(?:file:/*)?{re.escape(str(scratch).lstrip('/'))}(?:/work)?/?", "\0", text)
    text = re.sub(r"/?\0", "", text)
    text = re.sub(r"#\d+L?|,? \[(?:plan_)?id=#?\d+\]| SQLSTATE: \w+;?| at 0x[0-9a-f]+", "", text)
    text = re.sub(r"[0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12}", "...", text)
    text = re.sub(r"table-\d+\.json", "table.json", text)
    return re.sub(r"\S*Job aborted due to stage failure: .*?executor driver\): ", "", text)


def code_block(lines):
    shortened = (line if len(line) <= MAX_LINE else f"{line[:MAX_LINE].rsplit(' ', 1)[0]} ..." for line in lines)
    return "```text\n" + "\n".join(line.rstrip() for line in shortened) + "\n```"
