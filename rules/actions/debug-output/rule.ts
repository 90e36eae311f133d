import type { RuleContext } from "../../../src/engine/context.js";
import { defineRule } from "../../../src/engine/rule.js";
import type * as ast from "../../../src/python/ast.js";
import { lastName } from "../../../src/python/walk.js";
import { isInTest } from "../../../src/spark/test-code.js";

export default defineRule({
  id: "debug-output",
  presets: {},
  options: { notebooks: { default: false, description: "Also flag it in notebooks." } },
  calls: {
    "DataFrame.show"(call, context) {
      check(context, call.receiver, call.nameSpan);
    },
  },
  nodes: {
    Call({ callee, args }, context) {
      if (lastName(callee) !== "display") return;
      if (callee.kind === "Attribute") check(context, callee.object, callee.name);
      else if (context.spark.valueOf(callee).is !== "function") check(context, args[0], callee);
    },
  },
});

function check(context: RuleContext<{ notebooks: boolean }>, frame: ast.Expression | undefined, name: ast.Span): void {
  const { file } = context;
  if (file.source.isNotebook && !context.options.notebooks) return;
  if (!frame || context.spark.kindOf(frame) !== "DataFrame" || isInTest(file, frame)) return;
  context.report({
    at: name,
    subject: frame,
    message: `\`${file.text(name)}\` runs the query once more and copies rows into the job's output. Remove it once the debugging is done.`,
  });
}
