import type { RuleContext } from "../../../src/engine/context.js";
import { defineRule } from "../../../src/engine/rule.js";
import { operationsIn, stepsOf } from "../../../src/spark/chains.js";
import type { SparkCall } from "../../../src/spark/spark-call.js";

function check(call: SparkCall, context: RuleContext<{ max: number }>): void {
  const { spark, file } = context;
  for (const { value } of call.arguments) {
    const wrapper = spark.callOf(value);
    const steps = stepsOf(spark, wrapper?.is("functions.broadcast") ? wrapper.node.args[0] : value);
    const [first, last] = [steps[0], steps.at(-1)];
    if (!first || spark.kindOf(value) !== "DataFrame" || operationsIn(steps).length <= context.options.max) continue;
    context.report({
      at: first,
      subject: last?.node,
      message: `A chain of ${steps.length} steps is buried in the arguments of \`${file.text(call.nameSpan)}\`. Assign it to a name first.`,
    });
  }
}

export default defineRule({
  id: "nested-chain",
  presets: { palantir: "warning", foundry: "warning" },
  options: { max: { default: 1, description: "The most operations in a chain that is another step's argument." } },
  calls: { "DataFrame.*": check },
});
