import { insertAfter, quoted, replace } from "../../../src/engine/edits.js";
import { defineRule } from "../../../src/engine/rule.js";
import type * as ast from "../../../src/python/ast.js";
import { callTaking, descendants } from "../../../src/python/walk.js";
import { memoizePair } from "../../../src/shared/collections.js";
import { stringOf } from "../../../src/spark/constants.js";
import { frameCallAround, nextCall } from "../../../src/spark/lineage.js";
import type { SparkModel } from "../../../src/spark/model.js";
import { columnMadeOf, columnSetBy, stepsAfter } from "../../../src/spark/new-columns.js";
import type { SparkCall } from "../../../src/spark/spark-call.js";
import { isInTest } from "../../../src/spark/test-code.js";

/** Whether this is all there is to a column, apart from a cast and a name. */
function isWholeColumn(spark: SparkModel, node: ast.Expression, isNamed = false): boolean {
  const next = nextCall(spark, node);
  if (next)
    return (
      next.is("Column.cast", "Column.alias") && isWholeColumn(spark, next.node, isNamed || next.is("Column.alias"))
    );
  const holder = node.parent?.kind === "List" || node.parent?.kind === "Dict" ? node.parent : node;
  const taker = spark.callOf(callTaking(holder));
  return (
    taker?.is("DataFrame.withColumn", "DataFrame.withColumns") || (isNamed && taker?.is("DataFrame.select")) || false
  );
}

/** Beside real nulls in one step, the string was chosen over null. */
function isBesideNulls(spark: SparkModel, node: ast.Call): boolean {
  const step = frameCallAround(spark, node);
  return step !== undefined && addsNullColumn(spark, step);
}

const addsNullColumn = memoizePair((spark: SparkModel, step: SparkCall): boolean =>
  step.node.args
    .flatMap((argument) => descendants(argument))
    .some((other) => {
      const call = spark.callOf(other);
      return call?.is("functions.lit") && call.value("col")?.kind === "None" && isWholeColumn(spark, call.node);
    }),
);

const MAX_LATER_STEPS = 30;

/** A column that a later step sets again only starts out as the placeholder. */
function isSetAgain(spark: SparkModel, node: ast.Call): boolean {
  const made = columnMadeOf(spark, node);
  const later = made ? stepsAfter(spark, made.step, MAX_LATER_STEPS, () => true) : [];
  return later.some((step) => step !== made?.step && columnSetBy(spark, step) === made?.name);
}

const GUIDE = { severity: "warning", options: { constants: true } } as const;

export default defineRule({
  id: "placeholder-literal",
  presets: { recommended: "warning", palantir: GUIDE, foundry: GUIDE },
  options: {
    placeholders: {
      default: ["", "NA", "N/A", "null", "none", "nan"],
      description: "The strings that stand for a missing value. Letter case and spaces around them do not count.",
    },
    constants: {
      default: false,
      description: "Also flag in full a placeholder that has a name, stands beside real nulls or is set again.",
    },
  },
  fix: "unsafe",
  calls: {
    "functions.lit"(call, context) {
      const { spark, file, options } = context;
      const value = call.value("col");
      if (value?.kind !== "Str" && !options.constants) return;
      const text = stringOf(spark, value)?.trim().toLowerCase();
      if (!value || !options.placeholders.some((placeholder) => placeholder.toLowerCase() === text)) return;
      if (!isWholeColumn(spark, call.node) || isInTest(file, call.node)) return;
      // An uncast null has the type `void`, which most formats cannot write.
      const isCast = nextCall(spark, call.node)?.is("Column.cast");
      const cast = isCast ? [] : [insertAfter(call.node, `.cast(${quoted(file, "string", call.node)})`)];
      context.report({
        at: value,
        subject: call.node,
        message: `This column is filled with \`${file.text(value)}\`, which \`isNull\`, \`coalesce\` and \`count\` take for a real value. Use a null of the column's type.`,
        atMost:
          !options.constants && (isBesideNulls(spark, call.node) || isSetAgain(spark, call.node))
            ? "notice"
            : undefined,
        fix: { title: "Use a typed null", safe: false, edits: [replace(value, "None"), ...cast] },
      });
    },
  },
});
