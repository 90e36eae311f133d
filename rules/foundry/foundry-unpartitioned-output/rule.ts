import type { Report } from "../../../src/engine/context.js";
import { defineRule } from "../../../src/engine/rule.js";
import { knownArgumentOf } from "../../../src/python/arguments.js";
import type * as ast from "../../../src/python/ast.js";
import { foundryDecorator } from "../../../src/spark/foundry.js";
import { mayBeRepartitioned } from "../../../src/spark/partitioning.js";

export default defineRule({
  id: "foundry-unpartitioned-output",
  presets: { foundry: "warning" },
  nodes: {
    FunctionDef(definition, context) {
      if (!foundryDecorator(context.spark, definition, "transform_df")) return;
      for (const { start, value } of definition.exits.returns) {
        if (value && context.spark.kindOf(value) === "DataFrame" && !mayBeRepartitioned(context.spark, value))
          context.report(unpartitioned({ start, end: start + "return".length }, value));
      }
    },
  },
  calls: {
    "TransformOutput.write_dataframe"(call, context) {
      const frame = knownArgumentOf(call.node, 0, "df");
      if (frame && frame !== "unknown" && !mayBeRepartitioned(context.spark, frame))
        context.report(unpartitioned(call, frame));
    },
  },
});

function unpartitioned(at: Report["at"], subject: ast.Expression): Report {
  return {
    at,
    subject,
    message:
      "This output keeps whatever partitions its last step left. Set their number with `repartition` or `coalesce`, at about 128 MB each.",
  };
}
