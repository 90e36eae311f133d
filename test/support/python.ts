// Lines of a job, each with one known finding under `recommended`.
export const HEADER = ["from pyspark.sql import functions as F", "", 'orders = spark.table("orders")'];
/** An error with a fix. */
export const ERROR = 'unpaid = orders.filter(F.col("paid_at") == None)';
export const MENDED = 'unpaid = orders.filter(F.col("paid_at").isNull())';
/** A warning with no fix. */
export const WARNING = "rows = orders.collect()";
/** A notice. */
export const NOTICE = 'named = orders.join(spark.table("names"), "id")';

export const job = (...lines: string[]) => `${[...HEADER, ...lines].join("\n")}\n`;
export const times = (count: number, make) => Array.from({ length: count }, (_, i) => make(i));
export const filler = (count: number, name = "step") => times(count, (i) => `${name}_${i} = ${i}`);
export const errors = (count: number) => times(count, (i) => `missing_${i} = orders.filter(F.col("c${i}") == None)`);
