import { defineRule } from "../../../src/engine/rule.js";
import { itemsOf } from "../../../src/spark/constants.js";
import { frameCallAround, producerOf } from "../../../src/spark/lineage.js";
import type { SparkModel } from "../../../src/spark/model.js";
import { sizeOf } from "../../../src/spark/row-bounds.js";
import type { SparkCall } from "../../../src/spark/spark-call.js";
import { isInTest } from "../../../src/spark/test-code.js";
import { windowParts } from "../../../src/spark/windows.js";

function splitsRows(spark: SparkModel, partitionBy: SparkCall): boolean {
  const keys = partitionBy.items.flatMap((item) => itemsOf(spark, item) ?? [item]);
  return keys.some((key) => !producerOf(spark, key)?.is("functions.lit"));
}

const GUIDE = { severity: "warning", options: { constants: true } } as const;

export default defineRule({
  id: "unpartitioned-window",
  presets: { recommended: "warning", palantir: GUIDE, foundry: GUIDE },
  options: {
    constants: { default: false, description: "Also flag in full a numbering that is partitioned by a constant." },
  },
  calls: {
    "Column.over"(call, context) {
      const { spark, file } = context;
      const window = windowParts(spark, call.value("window"));
      if (!window || (window.partitionBy && splitsRows(spark, window.partitionBy))) return;
      const size = sizeOf(spark, frameCallAround(spark, call.node)?.receiver);
      if (size === "bounded" || isInTest(file, call.node)) return;
      // Numbering rows under a constant key is how people say that they want one sequence, and know its cost.
      const isChosen =
        !context.options.constants &&
        !!window.partitionBy?.items.length &&
        producerOf(spark, call.receiver)?.is("functions.row_number");
      // Reported where the window is built, so that one window used five times is one finding.
      context.report({
        at: window.partitionBy ?? window.first,
        message:
          "This window puts every row in one partition, so a single task does all the work. Partition it by a key, or use `agg` for a total.",
        atMost: size === "reduced" || isChosen ? "notice" : undefined,
      });
    },
  },
});
