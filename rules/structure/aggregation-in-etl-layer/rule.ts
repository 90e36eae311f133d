import type { RuleContext } from "../../../src/engine/context.js";
import { defineRule } from "../../../src/engine/rule.js";
import { folderNamed, isUnder } from "../../../src/python/file-layout.js";
import { frameCallAround, nextCall } from "../../../src/spark/lineage.js";
import { AGGREGATE_FUNCTIONS } from "../../../src/spark/row-bounds.js";
import type { SparkCall } from "../../../src/spark/spark-call.js";
import { isTestPath } from "../../../src/spark/test-code.js";

type Context = RuleContext<{ folders: string[] }>;

export default defineRule({
  id: "aggregation-in-etl-layer",
  presets: { vnlife: "warning" },
  options: { folders: { default: ["etl"], description: "The folders whose jobs must work row by row." } },
  calls: {
    "DataFrame.groupBy": check,
    "DataFrame.rollup": check,
    "DataFrame.cube": check,
    "DataFrame.agg": check,
    "Column.over": check,
    "DataFrame.distinct": checkDedupe,
    "DataFrame.dropDuplicates": checkDedupe,
    "functions.*"(call, context) {
      if (!AGGREGATE_FUNCTIONS.has(call.name) || nextCall(context.spark, call.node)?.is("Column.over")) return;
      if (frameCallAround(context.spark, call.node)?.is("DataFrame.select")) check(call, context);
    },
  },
});

/** Removing duplicates is one of the tasks of the preprocessing stage. */
function checkDedupe(call: SparkCall, context: Context): void {
  if (!isUnder(context.file, ["preprocessing"])) check(call, context);
}

function check(call: SparkCall, context: Context): void {
  const { file, options } = context;
  const folder = folderNamed(file, options.folders);
  if (!folder || isTestPath(file.path)) return;
  context.report({
    at: call,
    message: `\`${file.text(call.nameSpan)}\` works across rows, but jobs under \`${folder}/\` should work row by row. Move it to a cube.`,
  });
}
