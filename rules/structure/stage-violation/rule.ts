import type { RuleContext } from "../../../src/engine/context.js";
import { defineRule } from "../../../src/engine/rule.js";
import { foldersOf, isUnder } from "../../../src/python/file-layout.js";
import { words } from "../../../src/shared/collections.js";
import { isJoinStep } from "../../../src/spark/chains.js";
import { joinTypeOf } from "../../../src/spark/joins.js";
import type { SparkCall } from "../../../src/spark/spark-call.js";
import { isTestPath } from "../../../src/spark/test-code.js";

const DROPS_ROWS = words(
  "filter dropna distinct dropDuplicates limit sample subtract exceptAll intersect intersectAll",
);
const JOINS_THAT_DROP = words("inner semi anti");

export default defineRule({
  id: "stage-violation",
  presets: { vnlife: "warning" },
  options: {
    mapStages: { default: ["transformation", "enrichment"], description: "Stages under `logic/` that keep every row." },
    aggregateStages: { default: ["aggregation", "calculation"], description: "Stages under `logic/` with no joins." },
  },
  calls: { "DataFrame.*": check, "DataFrameNaFunctions.drop": check },
});

function check(call: SparkCall, context: RuleContext<{ mapStages: string[]; aggregateStages: string[] }>): void {
  const { file, options, spark } = context;
  if (!foldersOf(file).includes("logic") || isTestPath(file.path)) return;
  const dropsRows = call.is("DataFrame.join")
    ? JOINS_THAT_DROP.has(joinTypeOf(spark, call) ?? "")
    : call.is("DataFrameNaFunctions.drop") || DROPS_ROWS.has(call.name);
  if (dropsRows && isUnder(file, options.mapStages)) {
    const remedy = call.is("DataFrame.join") ? "Use a left join, and drop rows in" : "Move it to";
    context.report({
      at: call,
      message: `This \`${file.text(call.nameSpan)}\` can drop rows in a stage that should only add columns. ${remedy} preprocessing.`,
    });
  } else if (isJoinStep(call) && isUnder(file, options.aggregateStages)) {
    context.report({
      at: call,
      message: "This stage should only aggregate. Move the join to the transformation stage.",
    });
  }
}
