import type { RuleContext } from "../../../src/engine/context.js";
import { defineRule } from "../../../src/engine/rule.js";
import { words } from "../../../src/shared/collections.js";
import { termsOf } from "../../../src/spark/columns/expressions.js";
import { inputFrame } from "../../../src/spark/columns/flow.js";
import { isUsedOnce } from "../../../src/spark/columns/sharing.js";
import { aggregatesOf, itemTerms } from "../../../src/spark/columns/steps.js";
import { readsIn, type Term, termsIn } from "../../../src/spark/columns/term.js";
import { lineageOf, producerOf } from "../../../src/spark/lineage.js";
import type { SparkModel } from "../../../src/spark/model.js";
import type { SparkCall } from "../../../src/spark/spark-call.js";

const ROW_BY_ROW = words("drop filter select withColumn withColumnRenamed");
const NEEDS_ORDER = words("array_agg collect_list first first_value last last_value");
const IGNORES_ORDER = words("array_max array_min array_sort size sort_array");
const SEES_ORDER = words("monotonically_increasing_id over spark_partition_id");

/** The sort that a frame has been through, with nothing since that could make use of the order. */
function sortBefore(spark: SparkModel, call: SparkCall): SparkCall | undefined {
  const input = inputFrame(spark, call);
  for (const step of input ? lineageOf(spark, input).steps : []) {
    if (step.is("DataFrame.orderBy")) return step;
    if (step.owner !== "DataFrame" || !ROW_BY_ROW.has(step.name)) return undefined;
    const terms = termsOf(
      spark,
      step.arguments.map(({ value }) => value),
    ).flatMap(termsIn);
    if (terms.some((term) => term.is === "operation" && SEES_ORDER.has(term.name)) || !isUsedOnce(spark, step))
      return undefined;
  }
  return undefined;
}

function namesIn(terms: Term[]): string[] {
  return terms.flatMap(readsIn).map(({ parts }) => parts.join(".").toLowerCase());
}

/** Whether the sort says anything about rows that agree on these keys. */
function ordersWithin(spark: SparkModel, sort: SparkCall, keys: Term[]): boolean {
  const sorted = namesIn(itemTerms(spark, sort));
  return sorted.length === 0 || !sorted.every((name) => namesIn(keys).includes(name));
}

function orderedAggregate(aggregate: Term): string | undefined {
  const names = termsIn(aggregate).flatMap((term) => (term.is === "operation" ? term.name : []));
  return names.some((name) => IGNORES_ORDER.has(name) || name === "over")
    ? undefined
    : names.find((name) => NEEDS_ORDER.has(name));
}

/** `first("weight").alias("weight")` beside a sum is how people carry along a value that a whole group shares. */
function onlyCarriesValues(aggregates: Term[]): boolean {
  const ordered = aggregates.filter(orderedAggregate);
  const isCarried = (term: Term): boolean =>
    term.is === "alias" && orderedAggregate(term) === "first" && namesIn([term]).join() === term.name.toLowerCase();
  return ordered.length < aggregates.length && ordered.every(isCarried);
}

function sortAt({ file }: RuleContext, sort: SparkCall): string {
  return `\`${file.text(sort.nameSpan)}\` on line ${file.lineOf(sort.nameSpan)}`;
}

export default defineRule({
  id: "lost-sort-order",
  presets: { recommended: "warning" },
  isBug: true,
  calls: {
    "DataFrame.dropDuplicates"(call, context) {
      const { spark, file } = context;
      const [subset, sort] = [call.value("subset"), producerOf(spark, call.receiver)];
      if (!subset || subset.kind === "None" || !sort?.is("DataFrame.orderBy")) return;
      context.report({
        at: call,
        message: `\`${file.text(call.nameSpan)}\` does not promise to keep the first row of the ${sortAt(context, sort)}. Choose the row with \`row_number\` over a window that has this order.`,
      });
    },
    "GroupedData.agg"(call, context) {
      const { spark } = context;
      const aggregates = aggregatesOf(spark, call);
      const name = aggregates.map(orderedAggregate).find(Boolean);
      const sort = name && sortBefore(spark, call);
      const grouping = producerOf(spark, call.receiver);
      if (!sort || !grouping || !ordersWithin(spark, sort, itemTerms(spark, grouping))) return;
      const pick = name.startsWith("first") || name.startsWith("last");
      const remedy = !pick
        ? "Collect structs that start with the sort key, and apply `sort_array`"
        : `Use ${context.canUse("functions.max_by") ? "`min_by`, `max_by` or " : ""}\`row_number\` over an ordered window`;
      context.report({
        at: call,
        message: `Grouping shuffles the rows, so \`${name}\` may not see them in the order of the ${sortAt(context, sort)}. ${remedy}.`,
        atMost: onlyCarriesValues(aggregates) ? "notice" : undefined,
      });
    },
    "DataFrame.orderBy"(call, context) {
      const { spark, file } = context;
      const sort = sortBefore(spark, call);
      if (!sort || !isUsedOnce(spark, sort) || namesIn(itemTerms(spark, sort)).length === 0) return;
      if (
        !ordersWithin(spark, sort, itemTerms(spark, call)) ||
        itemTerms(spark, call).some(({ is }) => is === "opaque")
      )
        return;
      context.report({
        at: call,
        message: `This \`${file.text(call.nameSpan)}\` discards the ${sortAt(context, sort)}, even for rows that tie. List all the keys in one call, or remove the first.`,
      });
    },
  },
});
