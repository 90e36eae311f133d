import { defineRule } from "../../../src/engine/rule.js";
import { declaredSchemasOf, type NamedColumn } from "../../../src/spark/columns/named-columns.js";
import { shown } from "../../../src/spark/columns/names.js";
import { isTestPath } from "../../../src/spark/test-code.js";

const COMPANIONS: Record<string, string> = {
  first_name: "last_name, full_name",
  full_name: "first_name, last_name",
  address: "house_number, street, location_id",
  is_current: "version",
};

export default defineRule({
  id: "missing-companion-column",
  presets: { vnlife: "warning" },
  options: {
    companions: {
      default: COMPANIONS,
      description: "For a column's name, the columns that must come with it.",
    },
  },
  file(context) {
    if (isTestPath(context.file.path)) return;
    const companions = new Map(Object.entries(context.options.companions));
    const wantedBy = ({ name, type }: NamedColumn): string[] =>
      type?.name === "timestamp" && name.endsWith("_at")
        ? [name.replace(/at$/, "date")]
        : (companions.get(name)?.match(/\w+/g) ?? []);

    for (const { columns, isComplete } of declaredSchemasOf(context.spark)) {
      if (!isComplete) continue;
      const settled = new Set(columns.map(({ name }) => name.toLowerCase()));
      for (const column of columns) {
        const missing = wantedBy(column).filter((name) => !settled.has(name.toLowerCase()));
        if (missing.length === 0) continue;
        for (const name of missing) settled.add(name.toLowerCase());
        context.report({
          at: column.node,
          message: `By convention ${shown(column.name)} comes with ${new Intl.ListFormat("en").format(missing.map(shown))}. Add what is missing to this schema.`,
        });
      }
    }
  },
});
