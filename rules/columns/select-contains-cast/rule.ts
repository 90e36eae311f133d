import { defineRule } from "../../../src/engine/rule.js";
import { methodsOf } from "../../../src/spark/select-items.js";

export default defineRule({
  id: "select-contains-cast",
  aliases: ["E1076"],
  presets: {},
  conflicts: [{ rule: "cast-after-select", reason: "one moves casts out of a `select`, and the other into it" }],
  calls: {
    "DataFrame.select"(call, context) {
      for (const item of call.items) {
        const cast = methodsOf(context.spark, item).find((method) => method.is("Column.cast", "Column.try_cast"));
        if (!cast) continue;
        context.report({
          at: cast,
          message: "This `select` casts a column as well as picking it. Cast the column in a step of its own.",
        });
      }
    },
  },
});
