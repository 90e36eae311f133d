import { defineRule } from "../../../src/engine/rule.js";
import { ioOf, optionText } from "../../../src/spark/io.js";
import { isInTest } from "../../../src/spark/test-code.js";

export default defineRule({
  id: "schema-inference",
  presets: { recommended: "notice" },
  calls: {
    "DataFrameReader.*"(call, context) {
      const { spark } = context;
      const read = ioOf(spark, call);
      if (!read?.isComplete || read.schema || read.options.has("samplingratio")) return;
      const infers =
        read.format === "json" || (read.format === "csv" && optionText(spark, read, "inferSchema") === "true");
      // JSON text that is already in an RDD is being parsed in order to learn its shape.
      if (!infers || spark.kindOf(read.path) === "RDD" || isInTest(context.file, call.node)) return;
      context.report({
        at: (read.format === "csv" ? read.options.get("inferschema")?.key : undefined) ?? call,
        subject: call.node,
        message: `Spark reads this ${read.format === "csv" ? "CSV" : "JSON"} an extra time to guess its types, and new data can change the guess. Give the reader a \`schema\`.`,
      });
    },
  },
});
