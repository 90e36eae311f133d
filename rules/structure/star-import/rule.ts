import type { Fix } from "../../../src/engine/context.js";
import { indentationAt, replace } from "../../../src/engine/edits.js";
import { defineRule } from "../../../src/engine/rule.js";
import type * as ast from "../../../src/python/ast.js";
import type { PythonFile } from "../../../src/python/file.js";
import { words } from "../../../src/shared/collections.js";
import { membersOf, TYPE_NAMES } from "../../../src/spark/api.js";
import type { SparkModel } from "../../../src/spark/model.js";
import { SHADOWED_BUILTINS } from "../../../src/spark/shadowing.js";

const FUNCTIONS = "pyspark.sql.functions";
const TYPES = "pyspark.sql.types";
const EXPORTS = new Map<string, ReadonlySet<string>>([
  [FUNCTIONS, new Set(membersOf("functions"))],
  [TYPES, new Set([...TYPE_NAMES, "Row"])],
]);
const REPLACES_BUILTINS = new Set([FUNCTIONS, "pyspark.sql.connect.functions", "pyspark.pandas"]);
/** Names that Spark 3's `functions` imports for itself, and so passes on. */
const LEAKED = words(
  "Column DataFrame PandasUDFType SparkContext sys functools warnings inspect decimal Optional List",
);

function nameWhatIsUsed({ file }: SparkModel, module: string, star: ast.ImportedName): Fix | undefined {
  const exported = EXPORTS.get(module);
  if (!exported || file.path.endsWith("__init__.py")) return undefined;
  const { scopes } = file;
  const unbound = file.nodesOf("Name").filter((name) => !scopes.bindingAt(name) && !scopes.definitionOf(name));
  const hasTypes = scopes.starImports.some((statement) => statement.module.text === TYPES);
  if (module === FUNCTIONS && unbound.some(({ id }) => LEAKED.has(id) || (!hasTypes && TYPE_NAMES.has(id))))
    return undefined;
  const used = [...new Set(unbound.map(({ id }) => id))].filter((name) => exported.has(name)).sort();
  if (used.length === 0) return undefined;
  const indent = indentationAt(file, star);
  const line = used.join(", ");
  const text = line.length <= 60 ? line : `(\n${used.map((name) => `${indent}    ${name},\n`).join("")}${indent})`;
  // Unsafe, as a file that imports or runs this one may rely on the other names.
  return { title: "Import the names that this file uses", safe: false, edits: [replace(star, text)] };
}

/** A script gains callers and code. A notebook that names none of those built-ins is seen whole, and is safe. */
function mayBreakBuiltins(file: PythonFile, module: string): boolean {
  if (!REPLACES_BUILTINS.has(module)) return false;
  return !file.source.isNotebook || file.namesIn(SHADOWED_BUILTINS).length > 0;
}

export default defineRule({
  id: "star-import",
  presets: {
    recommended: "warning",
    foundry: { severity: "warning", options: { needsEvidence: false } },
    vnlife: { severity: "error", options: { anyModule: true, needsEvidence: false } },
  },
  options: {
    anyModule: { default: false, description: "Flag a star import of any module, not only of `pyspark`." },
    needsEvidence: { default: true, description: "Give only a notice unless the module replaces Python's built-ins." },
  },
  fix: "unsafe",
  anyPython: (options) => options.anyModule,
  nodes: {
    ImportFrom({ module, names: [star] }, context) {
      if (star?.name.text !== "*") return;
      if (!context.options.anyModule && module.text.split(".")[0] !== "pyspark") return;
      context.report({
        at: star,
        message:
          module.text === FUNCTIONS
            ? "This import replaces Python's `sum`, `min`, `max`, `round` and `abs` with Spark's. Import the module as `F`, or name what you use."
            : `This import hides which names come from \`${module.text}\`, and can replace others silently. Import the module, or name what you use.`,
        atMost: context.options.needsEvidence && !mayBreakBuiltins(context.file, module.text) ? "notice" : undefined,
        fix: nameWhatIsUsed(context.spark, module.text, star),
      });
    },
  },
});
