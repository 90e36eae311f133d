import type { Fix, RuleContext } from "../../../src/engine/context.js";
import { insertAfter } from "../../../src/engine/edits.js";
import { defineRule } from "../../../src/engine/rule.js";
import type * as ast from "../../../src/python/ast.js";
import { contains, outerSpan } from "../../../src/python/walk.js";
import { type Io, ioOf } from "../../../src/spark/io.js";
import { isPartitionFolder, segmentsOf } from "../../../src/spark/path-segments.js";
import { mayBeRepartitioned } from "../../../src/spark/partitioning.js";
import { isTestPath } from "../../../src/spark/test-code.js";

export default defineRule({
  id: "unbalanced-partitioned-write",
  presets: { vnlife: "warning" },
  fix: "unsafe",
  calls: {
    "DataFrameWriter.*"(call, context) {
      const { file, spark } = context;
      const io = ioOf(spark, call);
      if (!io?.frame || isTestPath(file.path)) return;
      const isSplit = io.partitionBy.length > 0;
      if (!isSplit && !isPartitionFolder(segmentsOf(spark, io)?.segments.at(-1))) return;
      if (mayBeRepartitioned(spark, io.frame)) return;
      context.report({
        at: io.steps.find((step) => step.is("DataFrameWriter.partitionBy")) ?? call,
        subject: io.frame,
        message: isSplit
          ? "Every task writes its own file into each partition folder. Call `repartition` on the same columns first, to get one file in each."
          : "Every task writes its own file into this one partition folder. Call `coalesce(1)` first, to get one file.",
        fix: isSplit ? repartitionFirst(context, io, io.frame) : undefined,
      });
    },
  },
});

function repartitionFirst({ file, spark }: RuleContext, io: Io, frame: ast.Expression): Fix | undefined {
  const columns = io.partitionBy.map((column) => {
    const kind = column.kind === "Starred" ? "str" : spark.kindOf(column);
    return kind === "str"
      ? file.text(column)
      : kind === "list" || kind === "tuple"
        ? `*${file.text(column)}`
        : undefined;
  });
  // The columns may not be defined yet where a writer is made in an earlier statement.
  if (!contains(io.call.node, frame) || columns.includes(undefined)) return undefined;
  const step = `repartition(${columns.join(", ")})`;
  return { title: `Add \`${step}\``, safe: false, edits: [insertAfter(outerSpan(frame), `.${step}`)] };
}
