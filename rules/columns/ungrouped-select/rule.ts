import { replace } from "../../../src/engine/edits.js";
import { defineRule } from "../../../src/engine/rule.js";
import type * as ast from "../../../src/python/ast.js";
import { hasComment } from "../../../src/python/layout.js";
import { callTaking, outerSpan } from "../../../src/python/walk.js";
import { termOf } from "../../../src/spark/columns/expressions.js";
import { usesOperation, withoutAlias } from "../../../src/spark/columns/term.js";
import { consumersOf, destinationsOf } from "../../../src/spark/lineage.js";
import type { SparkModel } from "../../../src/spark/model.js";
import { AGGREGATE_FUNCTIONS } from "../../../src/spark/row-bounds.js";
import type { SparkCall } from "../../../src/spark/spark-call.js";

const GROUPS = ["plain names", "renames", "casts", "computed columns", "aggregates"] as const;
type Group = (typeof GROUPS)[number];

function groupOf(spark: SparkModel, item: ast.Expression): Group | undefined {
  const term = termOf(spark, item);
  const value = withoutAlias(term);
  if (value.is === "opaque" || value.is === "star") return undefined;
  if (value.is === "read") return term.is === "alias" ? "renames" : "plain names";
  if (usesOperation(value, AGGREGATE_FUNCTIONS)) return "aggregates";
  const isCast = value.is === "operation" && value.name === "cast" && value.operands[0]?.is === "read";
  return isCast ? "casts" : "computed columns";
}

function goesByPosition(call: SparkCall | undefined): boolean {
  return (
    call?.is("DataFrame.union", "DataFrame.intersect", "DataFrame.intersectAll", "DataFrame.subtract") === true ||
    call?.is("DataFrame.exceptAll", "DataFrame.toDF", "DataFrameWriter.insertInto") === true
  );
}

function orderMatters(spark: SparkModel, frame: ast.Expression): boolean {
  return (
    destinationsOf(spark, frame).some((use) => goesByPosition(spark.callOf(callTaking(use)))) ||
    consumersOf(spark, frame).some(
      (next) => goesByPosition(next) || (next.entry?.returns === "DataFrameWriter" && orderMatters(spark, next.node)),
    )
  );
}

export default defineRule({
  id: "ungrouped-select",
  presets: { palantir: "warning", foundry: "warning" },
  fix: "unsafe",
  calls: {
    "DataFrame.select"(call, context) {
      const { spark, file } = context;
      const items = call.items.flatMap((item) => {
        const group = groupOf(spark, item);
        return group ? [{ span: outerSpan(item), group }] : [];
      });
      if (items.length < call.items.length) return;
      const groups = items.map(({ group }) => group);
      const stray = items.find(({ group }, i) => group !== groups[i - 1] && groups.indexOf(group) < i);
      if (!stray || orderMatters(spark, call.node)) return;
      const sorted = items.toSorted((a, b) => GROUPS.indexOf(a.group) - GROUPS.indexOf(b.group));
      const edits = items.map(({ span }, i) => replace(span, file.text(sorted[i]?.span ?? span)));
      context.report({
        at: { start: stray.span.start, end: stray.span.end },
        subject: call.receiver,
        message: `This \`select\` has its ${stray.group} in more than one place. Unless the order matters, keep columns of one kind together.`,
        // A comment would end up beside the wrong column.
        fix: hasComment(file, call.node.argumentList) ? undefined : { title: "Group the columns", safe: false, edits },
      });
    },
  },
});
