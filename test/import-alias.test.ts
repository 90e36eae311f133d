import { expect, test } from "vitest";
import { fix } from "./support/lint.js";

test("another rule's fix never writes a name that import-alias is taking away", () => {
  const code = (imported: string, alias: string, column: string) => `${imported}

one = ${alias}.lit(1)
orders = spark.table("orders")
large = orders.filter(${column} > 10)
`;
  const before = code("import pyspark.sql.functions as sf", "sf", "orders.total");
  const { source } = fix(before, { select: ["import-alias", "dataframe-column-access"] });
  expect(source.saved).toBe(code("import pyspark.sql.functions as F", "F", 'F.col("total")'));
});
