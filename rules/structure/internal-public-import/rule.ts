import { posix } from "node:path";
import type { RuleContext } from "../../../src/engine/context.js";
import { defineRule } from "../../../src/engine/rule.js";
import type * as ast from "../../../src/python/ast.js";
import { foldersOf } from "../../../src/python/file-layout.js";
import { resolveImport } from "../../../src/python/module-paths.js";
import { isTestPath } from "../../../src/spark/test-code.js";

type Context = RuleContext<{ package: string }>;

export default defineRule({
  id: "internal-public-import",
  presets: { vnlife: "warning" },
  anyPython: true,
  options: { package: { default: "public", description: "The package that a project offers to other projects." } },
  nodes: {
    Import({ names }, context) {
      for (const { name } of names) check(name.text, name, context);
    },
    ImportFrom({ module, names }, context) {
      const prefix = module.text.endsWith(".") ? module.text : `${module.text}.`;
      if (module.text.split(".").includes(context.options.package)) check(module.text, module, context);
      else for (const { name } of names) check(prefix + name.text, name, context);
    },
  },
});

function check(dotted: string, at: ast.Span, context: Context): void {
  const { file, options, spark } = context;
  const parts = dotted.split(".");
  const position = parts.indexOf(options.package);
  if (position < 0 || isTestPath(file.path) || foldersOf(file).includes(options.package)) return;
  const folder = resolveImport(spark.project.host, posix.dirname(file.path), parts.slice(0, position + 1).join("."));
  const owner = folder === undefined ? parts.slice(0, position).join("/") : posix.dirname(folder);
  // Where the package's files are not at hand, its dotted path must name folders above this file.
  const isOwn =
    folder === undefined
      ? owner !== "" && `/${file.path}`.includes(`/${owner}/`)
      : owner === "." || file.path.startsWith(`${owner}/`);
  if (!isOwn) return;
  context.report({
    at,
    message: `\`${options.package}\` imports from the rest of this project, so importing it here risks a cycle. Import from the module that defines the name.`,
  });
}
