import type { RuleContext } from "../../../src/engine/context.js";
import { defineRule } from "../../../src/engine/rule.js";
import { words } from "../../../src/shared/collections.js";
import { joinTypeOf } from "../../../src/spark/joins.js";
import { lineageOf } from "../../../src/spark/lineage.js";
import type { SparkCall } from "../../../src/spark/spark-call.js";
import { isBookkeeping } from "../../../src/spark/step-effects.js";

/** Not `select`: distinct values of a few columns are a question of their own. */
const KEEPS_JOINED_ROWS = words("filter drop withColumn withColumnRenamed");

function check(call: SparkCall, context: RuleContext): void {
  const { spark, file } = context;
  const join =
    call.receiver &&
    lineageOf(spark, call.receiver).steps.find((step) => !isBookkeeping(step) && !KEEPS_JOINED_ROWS.has(step.name));
  if (!join?.is("DataFrame.join")) return;
  const type = joinTypeOf(spark, join);
  if (type === undefined || type === "semi" || type === "anti") return;
  context.report({
    at: call,
    message: `\`${file.text(call.nameSpan)}\` after a join hides why rows repeat, and costs another shuffle. Make the joined side unique on its keys, or use a \`left_semi\` join.`,
  });
}

export default defineRule({
  id: "dedupe-after-join",
  presets: { recommended: "notice", palantir: "warning", foundry: "warning" },
  calls: { "DataFrame.distinct": check, "DataFrame.dropDuplicates": check },
});
