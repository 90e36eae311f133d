import { replace } from "../../../src/engine/edits.js";
import { defineRule } from "../../../src/engine/rule.js";
import { outerSpan } from "../../../src/python/walk.js";
import { stringOf } from "../../../src/spark/constants.js";

export default defineRule({
  id: "select-adds-column",
  presets: { palantir: "warning", foundry: "warning" },
  fix: "unsafe",
  calls: {
    "DataFrame.select"(call, context) {
      const { file, spark } = context;
      const [star, added, ...others] = call.items;
      if (!star || !added || others.length > 0 || stringOf(spark, star) !== "*") return;
      const alias = spark.callOf(added);
      const [name, ...moreNames] = alias?.node.args ?? [];
      // `withColumn` takes neither several names nor metadata.
      if (!alias?.is("Column.alias") || !alias.receiver || !name) return;
      if (moreNames.length > 0 || alias.hasUnpacking || alias.node.keywords.length > 0) return;
      const edits = [
        replace(call.nameSpan, "withColumn"),
        replace(star, file.text(name)),
        replace({ start: outerSpan(alias.receiver).end, end: added.end }, ""),
      ];
      context.report({
        at: call,
        message: "This `select` only adds one column, but reads as if it set the schema. Use `withColumn`.",
        // Where the name is taken, `select` gives two columns and `withColumn` replaces the first.
        fix: call.node.args.length === 2 ? { title: "Use `withColumn`", safe: false, edits } : undefined,
      });
    },
  },
});
