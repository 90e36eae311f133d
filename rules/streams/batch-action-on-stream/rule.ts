import type { RuleContext } from "../../../src/engine/context.js";
import { defineRule } from "../../../src/engine/rule.js";
import type * as ast from "../../../src/python/ast.js";
import { functionOf } from "../../../src/python/branches.js";
import { actionOf } from "../../../src/spark/actions.js";

export default defineRule({
  id: "batch-action-on-stream",
  presets: { recommended: "error" },
  isBug: true,
  calls: {
    "DataFrame.*"(call, context) {
      if (!call.receiver || !context.spark.isStream(call.receiver)) return;
      if (call.name === "writeTo") check(context, call.receiver, call.nameSpan, "Use `writeStream.toTable`.");
      else if (call.name === "show")
        check(context, call.receiver, call.nameSpan, 'To see its rows, start it with `writeStream.format("console")`.');
      else if (actionOf(context.spark, call) ?? call.is("DataFrame.cache", "DataFrame.persist"))
        check(context, call.receiver, call.nameSpan, "Do this to each batch, in `writeStream.foreachBatch`.");
    },
  },
  names: { Attribute: ["write", "rdd"] },
  nodes: {
    Attribute({ name, object }, context) {
      if (name.text === "write") check(context, object, name, "Use `writeStream`, with a checkpoint.");
      if (name.text === "rdd") check(context, object, name, "Do this to each batch, in `writeStream.foreachBatch`.");
    },
  },
});

function check(context: RuleContext, frame: ast.Expression, name: ast.Span, remedy: string): void {
  const { spark, file } = context;
  if (!spark.isStream(frame) || !spark.isSurely(frame, "DataFrame")) return;
  // Code that asks `isStreaming` is written for both kinds of frame.
  if (file.nodesOf("Attribute").some((it) => it.name.text === "isStreaming" && functionOf(it) === functionOf(frame)))
    return;
  context.report({
    at: name,
    subject: frame,
    message: `This frame is a stream, on which \`${file.text(name)}\` raises an \`AnalysisException\`. ${remedy}`,
  });
}
