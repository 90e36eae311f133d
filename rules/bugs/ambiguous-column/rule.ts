import type { RuleContext } from "../../../src/engine/context.js";
import { defineRule } from "../../../src/engine/rule.js";
import { shown } from "../../../src/spark/columns/names.js";
import { COLUMN_READING_APIS, originOfRepeat, problemsOf } from "../../../src/spark/columns/problems.js";
import type { SparkCall } from "../../../src/spark/spark-call.js";

function check(call: SparkCall, context: RuleContext): void {
  const { spark, file } = context;
  for (const { at, resolution, frame } of problemsOf(spark, call)) {
    if (resolution.is !== "ambiguous") continue;
    const name = resolution.columns[0]?.name ?? "";
    const origin = frame ? originOfRepeat(frame, name) : call;
    const place = origin === call ? "this join" : `the join on line ${file.lineOf((origin ?? call).nameSpan)}`;
    const message = origin?.is("DataFrame.join", "DataFrame.crossJoin")
      ? `Both sides of ${place} have a column ${shown(name)}, so Spark cannot tell which is meant and raises an error. Name the side, or if it is the key, join on the name.`
      : `More than one column is called ${shown(name)} here, so Spark cannot tell which is meant and raises an error. Give each a name of its own.`;
    context.report({ at, subject: call.receiver, message });
  }
}

export default defineRule({
  id: "ambiguous-column",
  presets: { recommended: "error" },
  isBug: true,
  calls: Object.fromEntries(COLUMN_READING_APIS.map((api) => [api, check])),
});
