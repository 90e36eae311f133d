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

test.each([
  ["keeps away from a name that star-import leaves out", "lit(10)", "lit", "orders.total"],
  ["writes a name that star-import keeps", 'col("limit")', "col", 'col("total")'],
])("another rule's fix %s", (_, bound, kept, fixedColumn) => {
  const code = (imported: string, column: string) => `from pyspark.sql.functions import ${imported}

orders = spark.table("orders")
large = orders.filter(${column} > ${bound})
`;
  const { source } = fix(code("*", "orders.total"), { select: ["star-import", "dataframe-column-access"] });
  expect(source.saved).toBe(code(kept, fixedColumn));
});
