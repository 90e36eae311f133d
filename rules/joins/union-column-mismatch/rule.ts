import type { Report, RuleContext } from "../../../src/engine/context.js";
import { replace } from "../../../src/engine/edits.js";
import { defineRule } from "../../../src/engine/rule.js";
import { plural } from "../../../src/shared/text.js";
import { listed, shown } from "../../../src/spark/columns/names.js";
import { shareAncestor } from "../../../src/spark/columns/schema.js";
import { haveSameNames, type Mismatch, mismatchOf } from "../../../src/spark/columns/set-operations.js";
import type { SparkCall } from "../../../src/spark/spark-call.js";

function describe(call: SparkCall, name: string, mismatch: Mismatch): Omit<Report, "at"> {
  const { left, right } = mismatch;
  if (mismatch.in === "count") {
    return {
      message: `\`${name}\` fails: the left side has ${plural(left.columns.length, "column")} and the right has ${right.columns.length}. Select the same columns on both sides.`,
    };
  }
  if (mismatch.in === "names") {
    const { onlyLeft, onlyRight } = mismatch;
    const faults = [
      onlyLeft.length > 0 && `only the left side has ${listed(onlyLeft)}`,
      onlyRight.length > 0 && `only the right side has ${listed(onlyRight)}`,
    ];
    return {
      message: `\`${name}\` fails: ${faults.filter(Boolean).join(", and ")}. Give both sides the same names, or pass \`allowMissingColumns=True\`.`,
    };
  }
  const [ours, theirs] = [left, right].map(({ columns }) => shown(columns[mismatch.position]?.name ?? ""));
  const canFix = call.is("DataFrame.union") && haveSameNames(left, right);
  // A frame is sometimes combined with its own mirror image on purpose, as for the edges of a graph.
  const mayBeMeant = shareAncestor(left, right);
  const remedy = canFix ? "Use `unionByName`" : "Select the columns in the same order on both sides";
  return {
    message: `\`${name}\` pairs columns by position, and here that pairs ${ours} on the left with ${theirs} on the right. ${remedy}${mayBeMeant ? ", or alias them if the swap is meant" : ""}.`,
    atMost: mayBeMeant ? "warning" : undefined,
    fix: canFix
      ? { title: "Use `unionByName`", safe: false, edits: [replace(call.nameSpan, "unionByName")] }
      : undefined,
  };
}

function check(call: SparkCall, context: RuleContext): void {
  const mismatch = mismatchOf(context.spark, call);
  if (mismatch) context.report({ at: call, ...describe(call, context.file.text(call.nameSpan), mismatch) });
}

export default defineRule({
  id: "union-column-mismatch",
  presets: { recommended: "error" },
  isBug: true,
  fix: "unsafe",
  calls: {
    "DataFrame.union": check,
    "DataFrame.unionByName": check,
    "DataFrame.intersect": check,
    "DataFrame.intersectAll": check,
    "DataFrame.subtract": check,
    "DataFrame.exceptAll": check,
  },
});
