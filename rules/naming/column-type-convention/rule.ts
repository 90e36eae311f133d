import { defineRule } from "../../../src/engine/rule.js";
import { words } from "../../../src/shared/collections.js";
import { namedColumnsOf } from "../../../src/spark/columns/named-columns.js";
import { shown } from "../../../src/spark/columns/names.js";
import { plainTypeName } from "../../../src/spark/columns/types.js";
import { isTestPath } from "../../../src/spark/test-code.js";

/** For the first three the name is at fault, which `column-name-convention` says; the rest hold many values. */
const NOT_JUDGED = words("timestamp date boolean array map struct");

const TYPES: Record<string, string> = {
  id: "long",
  status: "integer",
  amount: "long, decimal",
  time: "long",
  gender: "string",
  house_number: "string",
};

export default defineRule({
  id: "column-type-convention",
  presets: { vnlife: "warning" },
  options: {
    types: {
      default: TYPES,
      description: "For each ending of a name, the types that such a column may have.",
    },
  },
  file(context) {
    if (isTestPath(context.file.path)) return;
    const conventions = Object.entries(context.options.types);
    for (const { name, type } of namedColumnsOf(context.spark)) {
      if (!type?.declaredBy || NOT_JUDGED.has(type.name)) continue;
      const [ending, listed] = conventions.find(([end]) => `_${name.toLowerCase()}`.endsWith(`_${end}`)) ?? [];
      const allowed = listed?.split(",").flatMap((text) => plainTypeName(text) ?? []);
      if (!allowed || allowed.includes(type.name)) continue;
      context.report({
        at: type.declaredBy,
        message: `${shown(name)} is declared as ${type.name}, but \`${ending}\` columns are ${allowed.join(" or ")} by convention. Change its type.`,
      });
    }
  },
});
