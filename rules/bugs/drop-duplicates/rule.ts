import { defineRule } from "../../../src/engine/rule.js";
import type * as ast from "../../../src/python/ast.js";
import { unitedBy } from "../../../src/spark/columns/alternatives.js";
import { stringsOf } from "../../../src/spark/constants.js";
import { destinationsOf, lineageOf, nextCall } from "../../../src/spark/lineage.js";
import { turnsOver } from "../../../src/spark/loops.js";
import { hasOutsideLayout } from "../../../src/spark/makers.js";
import type { SparkModel } from "../../../src/spark/model.js";
import type { SparkCall } from "../../../src/spark/spark-call.js";
import { isInTest } from "../../../src/spark/test-code.js";

function selectsOnly(spark: SparkModel, step: SparkCall | undefined, subset: ast.Expression): boolean {
  if (!step?.is("DataFrame.select")) return false;
  const keys = stringsOf(spark, subset);
  return step.items.every((item) => {
    const selected = item.kind === "Starred" ? item.value : item;
    const names = stringsOf(spark, selected);
    return spark.file.text(selected) === spark.file.text(subset) || names?.every((name) => keys?.includes(name));
  });
}

/** Whether columns outside the subset exist and are used, so that it matters which row survives. */
function choiceMatters(spark: SparkModel, call: SparkCall, before: SparkCall[], subset: ast.Expression): boolean {
  const keys = spark.resolve(subset);
  if (keys.kind === "None" || (keys.kind === "Attribute" && keys.name.text === "columns")) return false;
  const shaping = before.find((step) => !step.is("DataFrame.filter", "DataFrame.dropna", "DataFrame.orderBy"));
  if (selectsOnly(spark, shaping, subset)) return false;
  const next = destinationsOf(spark, call.node).map((destination) => nextCall(spark, destination));
  return next.length === 0 || !next.every((step) => step?.is("DataFrame.count") || selectsOnly(spark, step, subset));
}

/** Many keys describe the row rather than name it, and parts that were cut from one source overlap in equal rows. */
function suggestsEqualRows(spark: SparkModel, frame: ast.Expression, subset: ast.Expression, maxKeys: number): boolean {
  if ((turnsOver(spark, subset) ?? 1) > maxKeys) return true;
  const source = spark.resolve(frame);
  // Foundry's helper, whose parts are mostly passed as `*frames` and so are out of view.
  if (source.kind === "Call" && spark.externalName(source.callee)?.endsWith(".union_many")) return true;
  const union = spark.callOf(source);
  const parts = union?.is("DataFrame.union", "DataFrame.unionByName")
    ? [union.receiver, union.value("other")]
    : unitedBy(spark, source);
  return parts !== undefined && !parts.some((part) => part && hasOutsideLayout(spark, part));
}

export default defineRule({
  id: "drop-duplicates",
  presets: { recommended: "warning", "feature-store": { severity: "error", options: { every: true } } },
  options: {
    every: { default: false, description: "Also flag calls whose result cannot vary, and tests." },
    maxKeys: { default: 2, description: "Give only a notice for a subset of more columns than this." },
  },
  calls: {
    "DataFrame.dropDuplicates"(call, context) {
      const { spark, file, options, settings } = context;
      const subset = call.value("subset");
      if (!options.every) {
        if (!subset || !call.receiver || spark.isStream(call.receiver) || isInTest(file, call.node)) return;
        const before = lineageOf(spark, call.receiver).steps;
        const isLostSort =
          before[0]?.is("DataFrame.orderBy") && settings.rules.some(({ rule }) => rule.id === "lost-sort-order");
        if (isLostSort || !choiceMatters(spark, call, before, subset)) return;
      }
      const isMild =
        !options.every &&
        !!subset &&
        !!call.receiver &&
        suggestsEqualRows(spark, call.receiver, subset, options.maxKeys);
      const name = file.text(call.nameSpan);
      context.report({
        at: call,
        message: subset
          ? `\`${name}\` keeps an arbitrary row for each key, so the other columns can change from run to run. Choose the row with \`row_number\` over an ordered window, or aggregate.`
          : `\`${name}\` hides where the duplicates come from. Group by the key and say which values to keep.`,
        atMost: isMild ? "notice" : undefined,
      });
    },
  },
});
