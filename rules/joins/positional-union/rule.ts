import { type Fix, type RuleContext } from "../../../src/engine/context.js";
import { replace } from "../../../src/engine/edits.js";
import { defineRule } from "../../../src/engine/rule.js";
import type * as ast from "../../../src/python/ast.js";
import { reducedBy } from "../../../src/spark/columns/alternatives.js";
import { frameOf } from "../../../src/spark/columns/flow.js";
import { haveOneLayout } from "../../../src/spark/columns/layouts.js";
import type { Frame } from "../../../src/spark/columns/schema.js";
import { haveSameNames, mismatchOf } from "../../../src/spark/columns/set-operations.js";
import { reduceTaking } from "../../../src/spark/loops.js";

/** With both lists in view and no name out of place, the pairing is the author's own. */
function pairsAsWritten(left: Frame, right: Frame): boolean {
  return left.isComplete && right.isComplete && left.columns.length === right.columns.length;
}

function report(context: RuleContext, name: ast.Span, subject: ast.Expression | undefined, canFix: boolean): void {
  const fix: Fix = { title: "Use `unionByName`", safe: false, edits: [replace(name, "unionByName")] };
  context.report({
    at: name,
    subject,
    message: `\`${context.file.text(name)}\` pairs columns by position, so a different order on one side mixes up their values with no error. Use \`unionByName\`.`,
    fix: canFix ? fix : undefined,
  });
}

export default defineRule({
  id: "positional-union",
  presets: { recommended: "warning", "feature-store": { severity: "error", options: { every: true } } },
  options: { every: { default: false, description: "Also flag a union whose sides are known to line up." } },
  fix: "unsafe",
  calls: {
    "DataFrame.union"(call, context) {
      const { spark, options, settings } = context;
      const operands = call.node.args.length === 2 ? call.node.args : [call.receiver, call.value("other")];
      const sides = operands.filter((side) => side !== undefined);
      const [left, right] = sides.map((side) => frameOf(spark, side));
      if (!options.every && left && right) {
        const isCovered = mismatchOf(spark, call)
          ? settings.rules.some(({ rule }) => rule.id === "union-column-mismatch")
          : pairsAsWritten(left, right) || haveOneLayout(spark, sides, true);
        if (isCovered) return;
      }
      const wouldFail = left?.isComplete && right?.isComplete && !haveSameNames(left, right);
      report(context, call.nameSpan, call.receiver, !wouldFail);
    },
  },
  nodes: {
    Attribute(node, context) {
      const { spark, options } = context;
      const reduce = /^union(?:All)?$/.test(node.name.text) ? reduceTaking(spark, node) : undefined;
      if (!reduce || spark.externalName(node.object) !== "pyspark.sql.DataFrame") return;
      const frames = options.every ? undefined : reducedBy(spark, reduce);
      if (!frames?.length || !haveOneLayout(spark, frames, false)) report(context, node.name, undefined, true);
    },
  },
});
