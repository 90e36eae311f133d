import { defineRule } from "../../../src/engine/rule.js";
import { ioOf } from "../../../src/spark/io.js";
import { isPartitionFolder, segmentsOf, UNKNOWN_PART } from "../../../src/spark/path-segments.js";
import { isTestPath } from "../../../src/spark/test-code.js";

export default defineRule({
  id: "missing-date-partition",
  presets: { vnlife: "warning" },
  options: { folders: { default: ["fact", "cube"], description: "The folders whose tables must be partitioned." } },
  calls: {
    "DataFrameWriter.*"(call, context) {
      const { file, options, spark } = context;
      const io = ioOf(spark, call);
      // A Delta table remembers its partitioning, so a later write need not repeat it.
      if (!io?.path || !io.isComplete || io.partitionBy.length > 0 || io.format === "delta") return;
      const segments = segmentsOf(spark, io)?.segments ?? [];
      const position = segments.findIndex((segment) => options.folders.includes(segment));
      const mayBePartition = (segment: string): boolean => isPartitionFolder(segment) || segment.includes(UNKNOWN_PART);
      if (position < 0 || segments.slice(position).some(mayBePartition) || isTestPath(file.path)) return;
      context.report({
        at: call,
        message: `Tables under \`${segments[position]}\` are partitioned by processing date, but this write has no partitions. Add \`partitionBy\` with the date column.`,
      });
    },
  },
});
