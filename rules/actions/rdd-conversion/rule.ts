import { defineRule } from "../../../src/engine/rule.js";
import { words } from "../../../src/shared/collections.js";
import { ioOf } from "../../../src/spark/io.js";
import { consumersOf, producerOf } from "../../../src/spark/lineage.js";
import type { SparkModel } from "../../../src/spark/model.js";
import { isBounded } from "../../../src/spark/row-bounds.js";
import type { SparkCall } from "../../../src/spark/spark-call.js";
import { isInTest } from "../../../src/spark/test-code.js";

/** What a DataFrame can do as well. `getNumPartitions`, `zipWithIndex` and `mapPartitions` are reasons to convert. */
const ROW_OPERATIONS = words(
  "map flatMap filter keyBy groupBy sortBy distinct reduce reduceByKey count collect take first",
);

export default defineRule({
  id: "rdd-conversion",
  presets: { recommended: "notice" },
  names: { Attribute: ["rdd"] },
  nodes: {
    Attribute(node, context) {
      const { spark } = context;
      if (spark.kindOf(node.object) !== "DataFrame") return;
      // There `.rdd` raises, which other rules report.
      if (context.usesConnect || spark.isStream(node.object)) return;
      const operation = consumersOf(spark, node).find(
        (step) => ROW_OPERATIONS.has(step.name) && !runsOwnFunction(spark, step),
      );
      if (operation && ioOf(spark, producerOf(spark, node.object))?.format === "text") return;
      if (!operation || isBounded(spark, node.object) || isInTest(context.file, node)) return;
      context.report({
        at: node.name,
        subject: node.object,
        message: `\`.rdd\` sends every column of every row through Python, and hides the \`${operation.name}\` from the optimiser. Use DataFrame operations.`,
      });
    },
  },
});

/** A whole function of the project's, such as a file parser, seldom has an equal among the built-in ones. */
function runsOwnFunction(spark: SparkModel, step: SparkCall): boolean {
  const mapper = step.value("f");
  return mapper !== undefined && spark.resolve(mapper).kind !== "Lambda" && spark.externalName(mapper) === undefined;
}
