"""The small tables that every example can read."""

import json

SHARED_TABLES = {
    "orders": (
        "order_id long, customer_id long, status string, total double, order_date date, coupon string",
        [
            (1, 10, "paid", 120.0, "2024-01-05", "SPRING"),
            (2, 10, "open", 35.5, "2024-02-11", None),
            (3, 20, "paid", 80.0, "2024-02-11", None),
            (4, 40, None, 15.0, "2024-12-30", "WELCOME"),
        ],
    ),
    "customers": (
        "customer_id long, name string, country string, email string",
        [(10, "Ada", "GB", "ada@example.com"), (20, "Bo", "SE", None), (30, "Cy", None, "cy@example.com")],
    ),
    "events": (
        "event_id long, user_id long, kind string, event_time timestamp",
        [
            (1, 10, "view", "2024-03-01 09:00:00"),
            (2, 10, "click", "2024-03-01 09:05:00"),
            (3, 20, "view", "2024-03-01 15:30:00"),
            (4, 20, "view", "2024-03-02 08:00:00"),
        ],
    ),
}


def write_table(path, names, rows):
    """A file gives the plans of a real table, and writing it from Python costs no Spark job."""
    records = (json.dumps(dict(zip(names, row, strict=True)), default=str) for row in rows)
    path.write_text("".join(f"{record}\n" for record in records))


def read_table(spark, path, schema):
    return spark.read.schema(schema).option("mode", "FAILFAST").json(str(path))
