import type { Fix, RuleContext } from "../../../src/engine/context.js";
import { insertBefore, replace } from "../../../src/engine/edits.js";
import { defineRule } from "../../../src/engine/rule.js";
import { contains } from "../../../src/python/walk.js";
import { words } from "../../../src/shared/collections.js";
import { joinConditionOf, sideOf } from "../../../src/spark/columns/combining.js";
import { termOf } from "../../../src/spark/columns/expressions.js";
import { frameOf } from "../../../src/spark/columns/flow.js";
import { nameKey } from "../../../src/spark/columns/names.js";
import type { Frame } from "../../../src/spark/columns/schema.js";
import { isUsedOnce } from "../../../src/spark/columns/sharing.js";
import { assignmentsOf } from "../../../src/spark/columns/steps.js";
import { type Read, type Term, termsIn } from "../../../src/spark/columns/term.js";
import { joinTypeOf } from "../../../src/spark/joins.js";
import type { SparkModel } from "../../../src/spark/model.js";
import type { SparkCall } from "../../../src/spark/spark-call.js";

/** Their values depend on which other rows there are, or on chance. */
const DEPENDS_ON_ROWS = words(
  "monotonically_increasing_id over rand randn randstr shuffle spark_partition_id udf uniform uuid",
);

/** An unknown value, such as a parameter in `F.col("day") >= start`, is taken to be a plain one. */
function isRowByRow(spark: SparkModel, term: Term): boolean {
  return termsIn(term).every((inner) => {
    if (inner.is !== "opaque") return inner.is !== "operation" || !DEPENDS_ON_ROWS.has(inner.name);
    return inner !== term && !!inner.node && inner.node.kind !== "Call" && spark.kindOf(inner.node) !== "Column";
  });
}

/** What to filter instead, if the result would be the same. */
function earlierInput(
  spark: SparkModel,
  { step, inputs }: Frame,
  reads: Read[],
): "input" | "left side" | "right side" | undefined {
  if (!step || !isUsedOnce(spark, step)) return undefined;
  if (step.is("DataFrame.withColumn", "DataFrame.withColumns")) {
    const keys = reads.flatMap(({ parts }) => parts.map(nameKey));
    const isUnrelated = assignmentsOf(spark, step)?.every(
      ({ name, value }) => !keys.includes(nameKey(name)) && isRowByRow(spark, termOf(spark, value, "value")),
    );
    return isUnrelated ? "input" : undefined;
  }
  if (!step.is("DataFrame.join", "DataFrame.crossJoin")) return undefined;
  const [type = "", condition] = [joinTypeOf(spark, step), joinConditionOf(spark, step)];
  if (type === "semi" || type === "anti") return "left side";
  const keys = condition?.by === "names" ? condition.names.map(nameKey) : [];
  const isKey = ({ parts, frame }: Read): boolean => !frame && keys.includes(nameKey(parts.join(".")));
  const sides = reads.map((read) =>
    isKey(read) ? Number(type === "right") : sideOf(spark, inputs, read, (node) => frameOf(spark, node)),
  );
  if (sides.every((side) => side === 0) && /inner|cross|left/.test(type)) return "left side";
  return sides.every((side) => side === 1) && /inner|cross|right/.test(type) ? "right side" : undefined;
}

/** Moves `.filter(...)` in front of an earlier call of the same chain. */
function moveBefore({ file }: RuleContext, filter: SparkCall, step: SparkCall): Fix | undefined {
  const [from, to] = [filter.receiver, step.receiver];
  if (!from || !to || !contains(from, step.node) || from.parentheses || to.parentheses) return undefined;
  const span = { start: to.end, end: filter.node.end };
  if (
    file.comments.some(
      ({ start }) => span.start <= start && file.source.lines.lineOf(start) <= file.source.lines.lineOf(span.end),
    )
  )
    return undefined;
  const moved = { start: from.end, end: filter.node.end };
  const text = file.text(moved).replace(/\r\n?/g, "\n");
  return { title: "Move the filter up", safe: false, edits: [insertBefore(span, text), replace(moved, "")] };
}

export default defineRule({
  id: "late-filter",
  presets: { rocks: "warning", vnlife: "warning" },
  fix: "unsafe",
  calls: {
    "DataFrame.filter"(call, context) {
      const { spark, file } = context;
      const condition = call.value("condition");
      const term = condition && termOf(spark, condition, "sql");
      const reads = term && isRowByRow(spark, term) ? termsIn(term).filter((inner) => inner.is === "read") : [];
      let [frame] = frameOf(spark, call.node).inputs;
      let found: { step: SparkCall; where: string } | undefined;
      for (let steps = 0; frame?.step && reads.length > 0 && steps < 50; steps++, [frame] = frame.inputs) {
        if (frame.step.is("DataFrame.filter") && isUsedOnce(spark, frame.step)) continue;
        const where = earlierInput(spark, frame, reads);
        if (where) found = { step: frame.step, where };
        if (where !== "input") break;
      }
      if (!found) return;
      const { step, where } = found;
      context.report({
        at: call,
        message: `This filter needs nothing from the \`${file.text(step.nameSpan)}\` on line ${file.lineOf(step.nameSpan)}. Filter its ${where} instead, so that readers see early which rows matter.`,
        fix: where === "right side" ? undefined : moveBefore(context, call, step),
      });
    },
  },
});
