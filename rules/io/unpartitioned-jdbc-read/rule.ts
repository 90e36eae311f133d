import { defineRule } from "../../../src/engine/rule.js";
import { textParts } from "../../../src/spark/built-text.js";
import { ioOf } from "../../../src/spark/io.js";
import { nextCall } from "../../../src/spark/lineage.js";
import { isInTest } from "../../../src/spark/test-code.js";

export default defineRule({
  id: "unpartitioned-jdbc-read",
  presets: { recommended: "notice" },
  calls: {
    "DataFrameReader.*"(call, context) {
      const { spark } = context;
      const read = ioOf(spark, call);
      if (read?.format !== "jdbc" || !read.isComplete) return;
      if (["partitioncolumn", "column", "predicates"].some((name) => read.options.has(name))) return;
      // A query has been cut down by the database; only a whole table is likely to be large.
      const table = read.table ?? read.options.get("dbtable")?.value;
      const parts = table ? textParts(spark, table) : [];
      if (!table || parts.some((part) => typeof part === "string" && part.includes("("))) return;
      if (nextCall(spark, call.node)?.is("DataFrame.limit") || isInTest(context.file, call.node)) return;
      const column = call.name === "jdbc" ? "column" : "partitionColumn";
      context.report({
        at: call,
        message: `One task reads this whole table over one connection. If it is large, set \`${column}\`, \`lowerBound\`, \`upperBound\` and \`numPartitions\`.`,
      });
    },
  },
});
