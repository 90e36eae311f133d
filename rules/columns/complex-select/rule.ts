import { defineRule } from "../../../src/engine/rule.js";
import type * as ast from "../../../src/python/ast.js";
import { docstringOf } from "../../../src/python/signatures.js";
import { descendants } from "../../../src/python/walk.js";
import { plural } from "../../../src/shared/text.js";
import { spansFrames } from "../../../src/spark/frame-columns.js";
import type { SparkModel } from "../../../src/spark/model.js";
import type { SparkCall } from "../../../src/spark/spark-call.js";

/** The functions written in an item. `col` and `lit` compute nothing, and a window's keys are not the item's work. */
function functionsIn(spark: SparkModel, item: ast.Expression): SparkCall[] {
  const isWindow = (node: ast.Node): boolean => node.kind === "Call" && spark.kindOf(node) === "WindowSpec";
  return descendants(item, (node) => !isWindow(node))
    .flatMap((node) => spark.callOf(node) ?? [])
    .filter((call) => call.owner === "functions" && !call.is("functions.col", "functions.lit"));
}

/** A function that only returns this `select` is what the rule would ask for. */
function hasOwnFunction({ node: { parent } }: SparkCall): boolean {
  const owner = parent?.kind === "Return" ? parent.parent : undefined;
  return owner?.kind === "FunctionDef" && owner.body.length === (docstringOf(owner) ? 2 : 1);
}

export default defineRule({
  id: "complex-select",
  presets: { palantir: "warning", foundry: "warning" },
  options: {
    maxFunctions: { default: 1, description: "The most functions in one selected column." },
    maxComputed: { default: 3, description: "The most columns of one `select` that use a function." },
    bulk: { default: 20, description: "From this many computed columns on, one `select` is right for speed." },
  },
  calls: {
    "DataFrame.select"(call, context) {
      const { spark, options } = context;
      const items = call.items
        .filter(({ kind }) => kind !== "Starred" && kind !== "Comprehension")
        .filter((item) => spark.kindOf(item) === "Column")
        .map((item) => ({ item, functions: functionsIn(spark, item) }));
      const computed = items.filter(({ functions }) => functions.length > 0).length;
      if (computed >= options.bulk) return;
      if (computed > options.maxComputed && !hasOwnFunction(call)) {
        context.report({
          at: call,
          message: `This \`select\` computes ${computed} columns, and the limit is ${options.maxComputed}. Move it into a function of its own.`,
        });
      }
      for (const { item, functions } of items) {
        const when = functions.find((used) => used.is("functions.when"));
        const fault = when
          ? "holds a condition"
          : functions.length > options.maxFunctions
            ? `uses ${plural(functions.length, "function")}`
            : spansFrames(spark, item) && "draws on more than one frame";
        if (!fault) continue;
        context.report({
          at: when ?? functions[0] ?? { start: item.start, end: item.end },
          subject: call.receiver,
          message: `This column ${fault}, which hides the schema that the \`select\` states. Compute it with \`withColumn\`, and select its name.`,
        });
      }
    },
  },
});
