import { defineRule } from "../../../src/engine/rule.js";
import { joinConditionOf, type Side, sideOf } from "../../../src/spark/columns/combining.js";
import { termOf } from "../../../src/spark/columns/expressions.js";
import { frameOf } from "../../../src/spark/columns/flow.js";
import { nameKey, shown } from "../../../src/spark/columns/names.js";
import { rejectedWhenNull } from "../../../src/spark/columns/nulls.js";
import { type Frame, MAX_LOOK_BACK } from "../../../src/spark/columns/schema.js";
import { isUsedOnce } from "../../../src/spark/columns/sharing.js";
import { assignmentsOf, itemTerms } from "../../../src/spark/columns/steps.js";
import { nameOfTerm, type Read, readsIn } from "../../../src/spark/columns/term.js";
import { type JoinType, joinTypeOf } from "../../../src/spark/joins.js";
import type { SparkModel } from "../../../src/spark/model.js";
import type { SparkCall } from "../../../src/spark/spark-call.js";

interface Padding {
  join: SparkCall;
  type: JoinType;
  side: Side;
  /** The joins and other steps from the filter back to it. */
  path: SparkCall[];
}

/** What a column is called before a step that hands it on unchanged. */
function before(spark: SparkModel, step: SparkCall, read: Read): Read | undefined {
  const keys = read.parts.map(nameKey);
  if (step.is("DataFrame.filter")) {
    // An earlier filter on the same column has already decided about its nulls.
    const earlier = step.arguments.flatMap(({ value }) => readsIn(termOf(spark, value, "sql")));
    return earlier.some(({ parts }) => parts.at(-1)?.toLowerCase() === keys.at(-1)) ? undefined : read;
  }
  if (step.is("DataFrame.orderBy", "DataFrame.drop", "DataFrame.distinct")) return read;
  if (step.is("DataFrame.withColumn", "DataFrame.withColumns"))
    return assignmentsOf(spark, step)?.every(({ name }) => !keys.includes(nameKey(name))) ? read : undefined;
  if (!step.is("DataFrame.select", "DataFrame.selectExpr")) return undefined;
  const item = itemTerms(spark, step).find((term) => nameOfTerm(term)?.toLowerCase() === keys.at(-1));
  const value = item?.is === "alias" ? item.value : item;
  return value?.is === "read" && !read.frame && keys.length === 1 ? value : undefined;
}

/** The outer join that fills a column with nulls for unmatched rows. */
function paddingOf(spark: SparkModel, start: Frame | undefined, column: Read): Padding | undefined {
  const path: SparkCall[] = [];
  let [frame, read]: [Frame | undefined, Read | undefined] = [start, column];
  while (frame?.step && read && path.length < MAX_LOOK_BACK) {
    const { step, inputs }: Frame & { step: SparkCall } = { ...frame, step: frame.step };
    path.push(step);
    if (!step.is("DataFrame.join")) {
      [frame, read] = [inputs[0], before(spark, step, read)];
      continue;
    }
    const [type, condition, name] = [
      joinTypeOf(spark, step),
      joinConditionOf(spark, step),
      nameKey(read.parts.at(-1) ?? ""),
    ];
    const mayBeKey = !condition || (condition.by === "names" && condition.names.some((key) => nameKey(key) === name));
    const side: Side | undefined = mayBeKey ? undefined : sideOf(spark, inputs, read, (node) => frameOf(spark, node));
    if (!type || side === undefined) return undefined;
    if (type === "full" || type === (side === 0 ? "right" : "left")) return { join: step, type, side, path };
    frame = inputs[side];
  }
  return undefined;
}

export default defineRule({
  id: "filter-cancels-outer-join",
  presets: { recommended: "warning" },
  isBug: true,
  calls: {
    "DataFrame.filter"(call, context) {
      const { spark, file } = context;
      const [condition, [input]] = [call.value("condition"), frameOf(spark, call.node).inputs];
      if (!condition) return;
      const rejected = rejectedWhenNull(termOf(spark, condition, "sql"));
      for (const read of rejected) {
        const padding = paddingOf(spark, input, read);
        // Other users of the join may want its unmatched rows.
        if (!padding?.path.every((step) => isUsedOnce(spark, step))) continue;
        const { join, type, side } = padding;
        const others = type === "full" ? rejected.map((other) => paddingOf(spark, input, other)) : [];
        const isFromThisJoin = others.every((other) => other?.join === join);
        const keepsOneSide = type === "full" && isFromThisJoin && others.every((other) => other?.side === side);
        const result = keepsOneSide
          ? `${side === 0 ? "a left" : "a right"} join`
          : isFromThisJoin
            ? "an inner join"
            : undefined;
        const advice = result
          ? ` and makes it ${result}. Allow for null, filter that side before the join, or write ${result} if that is meant.`
          : ". Allow for null, filter that side before the join, or write a narrower join if that is meant.";
        context.report({
          at: call,
          message: `${shown(read.parts.join("."))} is null in the unmatched rows of the ${type} join on line ${file.lineOf(join.nameSpan)}, so this filter drops them${advice}`,
          // A filter that may read both sides is a further join condition, and wants no unmatched row.
          atMost: type === "full" && !keepsOneSide ? "notice" : undefined,
        });
        return;
      }
    },
  },
});
