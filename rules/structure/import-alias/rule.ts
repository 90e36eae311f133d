import type { RuleContext } from "../../../src/engine/context.js";
import { defineRule } from "../../../src/engine/rule.js";
import type * as ast from "../../../src/python/ast.js";
import { aliasFix, qualifyFix } from "./fixes.js";

type Context = RuleContext<{ functions: string; types: string; allowNames: boolean }>;

function checkAlias(imported: ast.ImportedName, module: string, context: Context): void {
  const name = /^pyspark\.sql\.(functions|types)$/.exec(module)?.[1] as "functions" | "types" | undefined;
  if (!name || imported.alias?.text === context.options[name]) return;
  const wanted = context.options[name];
  context.report({
    at: imported.alias ?? imported.name,
    message: `Import \`${name}\` as \`${wanted}\`, so that it reads the same in every file.`,
    fix: aliasFix(context.file, imported, module, wanted),
  });
}

export default defineRule({
  id: "import-alias",
  presets: {
    palantir: "warning",
    foundry: { severity: "warning", options: { allowNames: false } },
    rocks: { severity: "warning", options: { allowNames: false } },
  },
  fix: "safe",
  options: {
    functions: { default: "F", description: "The alias for `pyspark.sql.functions`." },
    types: { default: "T", description: "The alias for `pyspark.sql.types`." },
    allowNames: { default: true, description: "Whether functions may be imported one by one." },
  },
  nodes: {
    Import(statement, context) {
      for (const imported of statement.names) checkAlias(imported, imported.name.text, context);
    },
    ImportFrom(statement, context) {
      const { module, names } = statement;
      const { functions, allowNames } = context.options;
      for (const imported of names) checkAlias(imported, `${module.text}.${imported.name.text}`, context);
      if (allowNames || module.text !== "pyspark.sql.functions" || names[0]?.name.text === "*") return;
      context.report({
        at: module,
        message: `Functions imported one by one can hide Python's own, such as \`sum\` and \`max\`. Import \`functions as ${functions}\` and write \`${functions}.\` before each.`,
        fix: qualifyFix(context.file, statement, functions),
      });
    },
  },
});
