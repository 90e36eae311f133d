import { replace } from "../../../src/engine/edits.js";
import { defineRule } from "../../../src/engine/rule.js";
import { termsOf } from "../../../src/spark/columns/expressions.js";
import { nameOfTerm } from "../../../src/spark/columns/term.js";
import { lineageOf } from "../../../src/spark/lineage.js";
import type * as ast from "../../../src/python/ast.js";
import type { SparkModel } from "../../../src/spark/model.js";

function layoutOf(spark: SparkModel, frame: ast.Expression): unknown {
  const { steps, root } = lineageOf(spark, frame);
  const step = steps.find((call) => !call.is("DataFrame.filter", "DataFrame.limit", "DataFrame.union"));
  if (!step) return spark.file.scopes.definitionOf(root) ?? root;
  const names = step.is("DataFrame.select") ? termsOf(spark, step.node.args).map(nameOfTerm) : [undefined];
  return names.includes(undefined) ? step : JSON.stringify(names);
}

export default defineRule({
  id: "positional-union",
  presets: { recommended: "warning", "feature-store": { severity: "error", options: { every: true } } },
  options: { every: { default: false, description: "Also flag a union whose sides are known to line up." } },
  fix: "unsafe",
  calls: {
    "DataFrame.union"(call, context) {
      const [left, right] = [call.receiver, call.value("other")];
      const { spark, options } = context;
      if (!options.every && left && right && layoutOf(spark, left) === layoutOf(spark, right)) return;
      context.report({
        at: call,
        message: `\`${context.file.text(call.nameSpan)}\` pairs columns by position, so a different order on one side mixes up their values with no error. Use \`unionByName\`.`,
        fix: { title: "Use `unionByName`", safe: false, edits: [replace(call.nameSpan, "unionByName")] },
      });
    },
  },
});
