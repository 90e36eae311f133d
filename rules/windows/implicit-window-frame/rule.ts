import { insertAfter } from "../../../src/engine/edits.js";
import { defineRule } from "../../../src/engine/rule.js";
import { outerSpan } from "../../../src/python/walk.js";
import { AGGREGATE_FUNCTIONS } from "../../../src/spark/row-bounds.js";
import { functionOver, ignoresNulls, windowParts } from "../../../src/spark/windows.js";

const GUIDE = { severity: "warning", options: { every: true } } as const;

export default defineRule({
  id: "implicit-window-frame",
  presets: { recommended: "warning", palantir: GUIDE, foundry: GUIDE },
  options: { every: { default: false, description: "Flag every aggregate, not only `last` over an ordered window." } },
  fix: "safe",
  calls: {
    "Column.over"(call, context) {
      const { spark, file, options } = context;
      const [applied, argument] = [functionOver(spark, call), call.value("window")];
      const window = applied && AGGREGATE_FUNCTIONS.has(applied.name) ? windowParts(spark, argument) : undefined;
      if (!applied || !argument || !window?.first.receiver || window.frame) return;
      // With nulls ignored, `last` up to the current row is the usual way to fill gaps forward.
      const isCurrentRow = applied.name.startsWith("last") && window.orderBy && ignoresNulls(spark, applied) === false;
      if (!isCurrentRow && !options.every) return;

      const owner = file.text(window.first.receiver).replace(/\(\)$/, "");
      const isRunning = window.orderBy && !isCurrentRow;
      const frame = isRunning
        ? `.rangeBetween(${owner}.unboundedPreceding, ${owner}.currentRow)`
        : `.rowsBetween(${owner}.unboundedPreceding, ${owner}.unboundedFollowing)`;
      context.report({
        at: applied,
        message: isCurrentRow
          ? `An ordered window with no frame ends at the current row, so \`${applied.name}\` returns that row's value, or a tied row's. Extend the frame to the end of the partition.`
          : `This window has no frame, so \`${applied.name}\` covers ${isRunning ? "only the rows up to the current one and its ties" : "the whole partition, until someone orders the window"}. State the frame with \`rowsBetween\` or \`rangeBetween\`.`,
        fix: {
          title: isCurrentRow ? "Cover the whole partition" : "State the frame that Spark uses now",
          safe: !isCurrentRow,
          edits: [insertAfter(outerSpan(argument), frame)],
        },
      });
    },
  },
});
