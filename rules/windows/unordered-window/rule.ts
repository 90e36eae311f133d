import { defineRule } from "../../../src/engine/rule.js";
import { words } from "../../../src/shared/collections.js";
import { constantOf } from "../../../src/spark/constants.js";
import { producerOf } from "../../../src/spark/lineage.js";
import { windowParts } from "../../../src/spark/windows.js";

const NEED_ORDER = words("row_number rank dense_rank percent_rank cume_dist ntile lag lead nth_value");
const PICK_BY_ORDER = words("first last first_value last_value");

export default defineRule({
  id: "unordered-window",
  presets: { recommended: "error" },
  isBug: true,
  calls: {
    "Column.over"(call, context) {
      const { spark } = context;
      const applied = producerOf(spark, call.receiver);
      if (applied?.owner !== "functions" || !(NEED_ORDER.has(applied.name) || PICK_BY_ORDER.has(applied.name))) return;
      const window = windowParts(spark, call.value("window"));
      if (!window || (window.orderBy && window.orderBy.items.length > 0)) return;
      const { name } = applied;
      if (NEED_ORDER.has(name)) {
        const message = `\`${name}\` needs an ordered window, so Spark rejects this query. Add \`orderBy\` to the window.`;
        return context.report({ at: call, message });
      }
      // Skipping nulls is the usual way to spread a group's only value over its rows.
      const skipsNulls = applied.value("ignorenulls") ?? applied.value("ignoreNulls");
      if (skipsNulls && constantOf(spark, skipsNulls) !== false) return;
      context.report({
        at: call,
        atMost: "warning",
        message: `With no ordering, \`${name}\` takes whichever row Spark meets ${name.split("_")[0] ?? ""}, which can change between runs. Add \`orderBy\` to the window.`,
      });
    },
  },
});
