import { defineRule } from "../../../src/engine/rule.js";
import { knownArgumentOf } from "../../../src/python/arguments.js";
import type * as ast from "../../../src/python/ast.js";
import type { PythonFile } from "../../../src/python/file.js";
import { enclosing, methodCalledOn } from "../../../src/python/walk.js";
import { constantOf } from "../../../src/spark/constants.js";

export default defineRule({
  id: "foundry-missing-checks",
  presets: { foundry: "warning" },
  file(context) {
    const { file, spark } = context;
    if (!file.code.includes("Output")) return;
    for (const call of file.nodesOf("Call")) {
      if (spark.externalName(call.callee) !== "transforms.api.Output") continue;
      const checks = knownArgumentOf(call, 3, "checks");
      if (checks === "unknown" || holdsOnlyFiles(file, call)) continue;
      const value = checks ? constantOf(spark, checks) : null;
      if (value !== null && !(Array.isArray(value) && value.length === 0)) continue;
      context.report({
        at: call,
        message:
          "This output has no `checks`, so a build publishes whatever it produces. State what must hold, such as its primary key.",
      });
    }
  },
});

/** Expectations are about rows, which a dataset of raw files does not have. */
function holdsOnlyFiles({ scopes }: PythonFile, output: ast.Call): boolean {
  const name = output.parent?.kind === "Keyword" ? output.parent.name?.text : undefined;
  const parameter = enclosing(output, "FunctionDef")?.parameters.find((candidate) => candidate.name.text === name);
  const binding = parameter && scopes.bindingAt(parameter);
  const uses = binding ? scopes.usesOf(binding) : [];
  return uses.length > 0 && uses.every((use) => methodCalledOn(use)?.name === "filesystem");
}
