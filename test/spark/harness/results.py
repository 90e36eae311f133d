"""Reads and compares what an example left in its variables."""

import datetime
from decimal import Decimal

from pyspark.sql import Row

PLAIN = (bool, int, float, str, Decimal, datetime.date, type(None))


def is_frame(value):
    """A classic or a Connect DataFrame, which share no base class in Spark 3."""
    return any(cls.__name__ == "DataFrame" and cls.__module__.startswith("pyspark.sql") for cls in type(value).__mro__)


def is_plain(value):
    if isinstance(value, dict):
        return all(map(is_plain, value.values()))
    return all(map(is_plain, value)) if isinstance(value, (list, tuple)) else isinstance(value, PLAIN)


def comparable(value):
    """Lets a proof write dates, timestamps and decimals as strings, and structs as tuples."""
    if isinstance(value, (datetime.date, Decimal)):
        return str(value)
    if isinstance(value, (Row, tuple)):
        return tuple(map(comparable, value))
    return [comparable(item) for item in value] if isinstance(value, list) else value


def in_order(rows):
    def key(value):
        is_number = isinstance(value, (int, float))
        return (value is None, not is_number, value if is_number else str(value))

    return sorted(rows, key=lambda row: [key(value) for value in comparable(row)])


def contents(frame):
    """Its schema and its rows. A stream has only a schema."""
    return frame.schema, None if frame.isStreaming else comparable(in_order(frame.collect()))


def results_of(variables):
    """The frames and plain values among an example's variables."""
    return {
        name: contents(value) if is_frame(value) else value
        for name, value in variables.items()
        if not name.startswith("__") and (is_frame(value) or is_plain(value))
    }
