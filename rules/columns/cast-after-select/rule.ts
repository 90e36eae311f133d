import { removeStep, replace } from "../../../src/engine/edits.js";
import { defineRule } from "../../../src/engine/rule.js";
import { termOf } from "../../../src/spark/columns/expressions.js";
import { stringOf } from "../../../src/spark/constants.js";
import { isPlainName, selectedJustBefore } from "../../../src/spark/select-items.js";

export default defineRule({
  id: "cast-after-select",
  presets: { palantir: "warning", foundry: "warning" },
  fix: "safe",
  calls: {
    "DataFrame.withColumn"(call, context) {
      const { spark, file } = context;
      const [name, cast] = [stringOf(spark, call.value("colName")), spark.callOf(call.value("col"))];
      if (name === undefined || !cast?.is("Column.cast") || !cast.receiver) return;
      const column = termOf(spark, cast.receiver);
      const isSameColumn = column.is === "read" && column.parts.length === 1 && column.parts[0] === name;
      const selected = isSameColumn ? selectedJustBefore(spark, call, name) : undefined;
      if (!selected) return;
      const { select, item, isUnique } = selected;
      const canMove =
        isUnique && select.node === call.receiver && isPlainName(spark, item) && isPlainName(spark, cast.receiver);
      const edits = [replace(item, file.text(cast.node)), removeStep(call.node)];
      context.report({
        at: call,
        message:
          "This only casts a column that was just selected, so the `select` no longer shows the schema. Cast it in the `select`.",
        fix: canMove ? { title: "Cast it in the `select`", safe: true, edits } : undefined,
      });
    },
  },
});
