import { defineRule } from "../../../src/engine/rule.js";
import { methodsOf } from "../../../src/spark/select-items.js";

export default defineRule({
  id: "select-contains-alias",
  aliases: ["E1075"],
  presets: {},
  conflicts: [{ rule: "rename-after-select", reason: "one moves renames out of a `select`, and the other into it" }],
  calls: {
    "DataFrame.select"(call, context) {
      for (const item of call.items) {
        const alias = methodsOf(context.spark, item).find((method) => method.is("Column.alias"));
        if (!alias) continue;
        context.report({
          at: alias,
          message: "This `select` names a column as well as picking it. Name the column in a step of its own.",
        });
      }
    },
  },
});
