import { defineRule } from "../../../src/engine/rule.js";
import { groupBy, words } from "../../../src/shared/collections.js";

const BUILTINS = words(
  "abs all any filter format hash id input list map max min open pow range round slice sum type zip",
);
const ESTABLISHED = words("F T W E ET dp dt go gpd mdates mlines mpatches mpl np nx pa pd pl plt pq ps px sns tf");
/** `import-alias` judges these. */
const SPARK_MODULES = /^pyspark\.sql\.(?:functions|types)\b/;

export default defineRule({
  id: "unconventional-import-alias",
  presets: { palantir: "warning" },
  options: {
    allow: {
      default: [...ESTABLISHED],
      description: "The aliases that the team has settled on.",
    },
  },
  file(context) {
    const { file, options } = context;
    const imports = file.nodesOf("ImportedName");
    const lastPart = (dotted: string): string => dotted.slice(dotted.lastIndexOf(".") + 1);
    const byName = groupBy(imports, ({ name }) => lastPart(name.text));
    for (const { name, alias, parent } of imports) {
      const original = lastPart(name.text);
      if (!alias || alias.text === original || options.allow.includes(alias.text)) continue;
      if (SPARK_MODULES.test(parent?.kind === "ImportFrom" ? `${parent.module.text}.${name.text}` : name.text))
        continue;
      const avoidsClash =
        BUILTINS.has(original) || file.scopes.module.bindings.has(original) || (byName.get(original)?.length ?? 0) > 1;
      if (avoidsClash) continue;
      context.report({
        at: alias,
        message: `\`${alias.text}\` is not an established alias, so readers have to look it up. Use \`${original}\` under its own name.`,
      });
    }
  },
});
