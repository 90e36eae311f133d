import { defineRule } from "../../../src/engine/rule.js";
import { words } from "../../../src/shared/collections.js";
import { functionOver, ignoresNulls, PICKS_AN_END, windowParts } from "../../../src/spark/windows.js";

const NEED_ORDER = words("row_number rank dense_rank percent_rank cume_dist ntile lag lead nth_value");

export default defineRule({
  id: "unordered-window",
  presets: { recommended: "error" },
  isBug: true,
  calls: {
    "Column.over"(call, context) {
      const { spark } = context;
      const applied = functionOver(spark, call);
      if (!applied || !(NEED_ORDER.has(applied.name) || PICKS_AN_END.has(applied.name))) return;
      const window = windowParts(spark, call.value("window"));
      if (!window || (window.orderBy && window.orderBy.items.length > 0)) return;
      const { name } = applied;
      if (NEED_ORDER.has(name)) {
        const message = `\`${name}\` needs an ordered window, so Spark rejects this query. Add \`orderBy\` to the window.`;
        return context.report({ at: call, message });
      }
      // Skipping nulls is the usual way to spread a group's only value over its rows.
      if (ignoresNulls(spark, applied) !== false) return;
      context.report({
        at: call,
        atMost: "warning",
        message: `With no ordering, \`${name}\` takes whichever row Spark meets ${name.split("_")[0] ?? ""}, which can change between runs. Add \`orderBy\` to the window.`,
      });
    },
  },
});
