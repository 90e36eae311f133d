import type { RuleContext } from "../../../src/engine/context.js";
import { replace } from "../../../src/engine/edits.js";
import { defineRule } from "../../../src/engine/rule.js";
import { compareVersions } from "../../../src/shared/text.js";
import type { SparkCall } from "../../../src/spark/spark-call.js";

function check(call: SparkCall, context: RuleContext): void {
  const { spark, file, settings } = context;
  // Before 3.0, many functions took only a Column.
  if (call.owner === "functions" && compareVersions(settings.sparkVersion ?? "3.0", "3.0") < 0) return;
  for (const { value, parameter } of call.arguments) {
    if (!parameter?.takesColumnName) continue;
    for (const item of parameter.stars === "*" && value.kind === "List" ? value.items : [value]) {
      const col = spark.callOf(item);
      const name = col?.is("functions.col") ? col.value("col") : undefined;
      if (!name || name.kind === "NamedExpr") continue;
      context.report({
        at: { start: item.start, end: item.end },
        subject: call.node,
        message: `\`${file.text(call.nameSpan)}\` takes a column's name here, so \`col\` only adds noise. Pass the name.`,
        fix: { title: "Pass the name", safe: true, edits: [replace(item, file.text(name))] },
      });
    }
  }
}

export default defineRule({
  id: "redundant-col",
  presets: { palantir: "warning", foundry: "warning" },
  fix: "safe",
  calls: {
    "functions.*": check,
    "DataFrame.select": check,
    "DataFrame.groupBy": check,
    "DataFrame.rollup": check,
    "DataFrame.cube": check,
    "DataFrame.orderBy": check,
    "DataFrame.sortWithinPartitions": check,
  },
});
