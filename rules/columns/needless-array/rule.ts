import type { RuleContext } from "../../../src/engine/context.js";
import { functionSpelling, replace } from "../../../src/engine/edits.js";
import { defineRule } from "../../../src/engine/rule.js";
import { methodCalledOn } from "../../../src/python/walk.js";
import type { SparkCall } from "../../../src/spark/spark-call.js";

/** For an outer function and the aggregate inside it, the one aggregate that does both. */
const SHORTCUTS = new Map([
  ["size collect_list", "count"],
  ["size collect_set", "countDistinct"],
  ["array_distinct collect_list", "collect_set"],
  ["array_distinct collect_set", "collect_set"],
]);

export default defineRule({
  id: "needless-array",
  presets: { recommended: "notice" },
  fix: "unsafe",
  calls: { "functions.size": check, "functions.array_size": check, "functions.array_distinct": check },
});

function check(call: SparkCall, context: RuleContext): void {
  const { spark, file } = context;
  const inner = spark.callOf(call.value("col"));
  const shortcut =
    inner?.owner === "functions" &&
    SHORTCUTS.get(`${call.name.replace("array_size", "size")} ${inner.name.replace("array_agg", "collect_list")}`);
  // Spark has no distinct count over a window.
  if (!shortcut || methodCalledOn(call.node)?.name === "over") return;
  const spelling = functionSpelling(spark, shortcut, call.node);
  context.report({
    at: call,
    message: `This gathers each group into an array only to ${call.name === "array_distinct" ? "remove repeats from" : "measure"} it. \`${shortcut}\` alone does that with less memory.`,
    fix:
      spelling === undefined
        ? undefined
        : {
            title: `Use \`${shortcut}\``,
            safe: false,
            edits: [replace(call.node, spelling + file.text(inner.node.argumentList))],
          },
  });
}
