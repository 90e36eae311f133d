import { defineRule } from "../../../src/engine/rule.js";
import { snakeCase } from "../../../src/python/name-words.js";
import { namedColumnsOf } from "../../../src/spark/columns/named-columns.js";
import { shown } from "../../../src/spark/columns/names.js";
import { isTestPath } from "../../../src/spark/test-code.js";

export default defineRule({
  id: "column-name-case",
  presets: { vnlife: "error" },
  file(context) {
    if (isTestPath(context.file.path)) return;
    for (const { name, node, origin } of namedColumnsOf(context.spark)) {
      if (origin === "replaced" || name === name.toLowerCase()) continue;
      context.report({
        at: node,
        // Another module may use the schema to read somebody else's data.
        atMost: origin === "declared" ? "warning" : undefined,
        message: `The column name ${shown(name)} is not in lower case. Call it ${shown(snakeCase(name))}.`,
      });
    }
  },
});
