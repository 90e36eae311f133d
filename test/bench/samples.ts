// Generated PySpark for the benchmarks.
const IMPORTS = "from pyspark.sql import DataFrame, Window\nfrom pyspark.sql import functions as F\n";

/** Twenty lines, with no finding. */
const step = (i: number) => `

def enrich_${i}(orders: DataFrame, customers: DataFrame) -> DataFrame:
    """Adds each customer's latest order."""
    recent = Window.partitionBy("customer_id").orderBy(F.col("ordered_at").desc())
    paid = orders.filter(F.col("paid_at").isNotNull() & (F.col("total") > ${i}))
    latest = (
        paid.withColumn("position", F.row_number().over(recent))
        .filter(F.col("position") == 1)
        .select("customer_id", "total", F.to_date("ordered_at").alias("last_order"))
    )
    joined = customers.join(latest, on="customer_id", how="left")
    labels = ", ".join(sorted(joined.columns))
    print(f"step ${i}: {labels}")
    return (
        joined.groupBy("country")
        .agg(F.sum("total").alias("revenue"), F.max("last_order").alias("last_order"))
        .orderBy("country")
    )
`;

const repeat = (count: number, make) => Array.from({ length: count }, (_, i) => make(i)).join("");

export const moduleOf = (steps: number, last = "") => IMPORTS + repeat(steps, step) + last;
export const chainOf = (calls: number) =>
  `${IMPORTS}wide = (\n    spark.table("t")\n${repeat(calls, (i) => `    .withColumn("c${i + 1}", F.col("c${i}") + 1)\n`)})\nwide.collect()\n`;
export const pipelineOf = (statements: number) =>
  `${IMPORTS}df = spark.table("t")\n${repeat(statements, (i) => `df = df.withColumn("c${i + 1}", F.col("c${i}") + 1).filter(F.col("c${i}") > 0)\n`)}df.collect()\n`;

export const median = (values: number[]) => values.toSorted((a, b) => a - b)[values.length >> 1];

export function printTable(header: string[], rows) {
  console.log(["", header, header.map(() => "---"), ...rows].map((row) => row && `| ${row.join(" | ")} |`).join("\n"));
}
