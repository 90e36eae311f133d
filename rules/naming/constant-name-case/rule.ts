import { defineRule } from "../../../src/engine/rule.js";
import type * as ast from "../../../src/python/ast.js";
import { stemOf } from "../../../src/python/file-layout.js";
import { snakeCase } from "../../../src/python/name-words.js";
import { enclosing } from "../../../src/python/walk.js";
import { constantOf, isMutated } from "../../../src/spark/constants.js";
import type { SparkModel } from "../../../src/spark/model.js";

/** Sphinx and Gunicorn read lower-case settings from a module of this name. */
const TOOL_SETTINGS = /(?:^|\.)conf$/;

export default defineRule({
  id: "constant-name-case",
  presets: { vnlife: "warning" },
  anyPython: true,
  file(context) {
    const { file, spark } = context;
    if (TOOL_SETTINGS.test(stemOf(file))) return;
    for (const [name, [binding, ...others]] of file.scopes.module.bindings) {
      if (name === name.toUpperCase() || name.startsWith("__") || others.length > 0) continue;
      if (binding?.kind !== "assignment" || binding.conditional || binding.node.kind !== "Name") continue;
      if (binding.node.parent?.parent !== file.module || !isFixed(spark, binding.value)) continue;
      const uses = file.scopes.usesOf(binding);
      // A script's own top-level steps use variables; what its functions or other modules read is a constant.
      const isScriptVariable =
        (uses.length > 0 || file.source.isNotebook) && !uses.some((use) => enclosing(use, "FunctionDef", "ClassDef"));
      const isContainer = binding.value?.kind === "Dict" || Array.isArray(constantOf(spark, binding.value));
      if (isScriptVariable || (isContainer && isMutated(spark, binding))) continue;
      if (file.nodesOf("Global").some(({ names }) => names.includes(name))) continue;
      const upper = snakeCase(name).toUpperCase();
      context.report({
        at: binding.node,
        message: `\`${name}\` never changes, but it is named like a variable. Call it \`${upper}\`.`,
      });
    }
  },
});

/** `None` and empty containers are there to be filled in later. */
function isFixed(spark: SparkModel, node: ast.Expression | undefined): boolean {
  if (node?.kind === "Dict")
    return node.entries.length > 0 && node.entries.every(({ value }) => constantOf(spark, value) !== undefined);
  const value = constantOf(spark, node);
  return value !== undefined && value !== null && !(Array.isArray(value) && value.length === 0);
}
