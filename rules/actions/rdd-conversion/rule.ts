import { defineRule } from "../../../src/engine/rule.js";
import { words } from "../../../src/shared/collections.js";
import { consumersOf } from "../../../src/spark/lineage.js";
import { isBounded } from "../../../src/spark/row-bounds.js";
import { isInTest } from "../../../src/spark/test-code.js";

/** What a DataFrame can do as well. `getNumPartitions`, `zipWithIndex` and `mapPartitions` are reasons to convert. */
const ROW_OPERATIONS = words(
  "map flatMap filter keyBy groupBy sortBy distinct reduce reduceByKey count collect take first",
);

export default defineRule({
  id: "rdd-conversion",
  presets: { recommended: "notice" },
  nodes: {
    Attribute(node, context) {
      const { spark, platform } = context;
      if (node.name.text !== "rdd" || spark.kindOf(node.object) !== "DataFrame") return;
      // There `.rdd` raises, which other rules report.
      if (platform === "connect" || platform === "databricks-serverless" || spark.isStream(node.object)) return;
      const operation = consumersOf(spark, node).find(({ name }) => ROW_OPERATIONS.has(name));
      if (!operation || isBounded(spark, node.object) || isInTest(context.file, node)) return;
      context.report({
        at: node.name,
        subject: node.object,
        message: `\`.rdd\` sends every column of every row through Python, and hides the \`${operation.name}\` from the optimiser. Use DataFrame operations.`,
      });
    },
  },
});
