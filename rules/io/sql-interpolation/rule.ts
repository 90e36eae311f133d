import type { Fix, RuleContext } from "../../../src/engine/context.js";
import { appendArgument, quoted, replace } from "../../../src/engine/edits.js";
import { defineRule } from "../../../src/engine/rule.js";
import type * as ast from "../../../src/python/ast.js";
import { textParts } from "../../../src/spark/built-text.js";
import { outsideSourceOf } from "../../../src/spark/outside-input.js";
import type { SparkCall } from "../../../src/spark/spark-call.js";

/** Statements that take parameters on every version that has them. Names of tables and columns are not values. */
const TAKES_PARAMETERS = /^[\s(]*(?:select|with|insert|update|delete|merge)\b/i;
const BEFORE_VALUE = /(?:[=<>]|\b(?:like|between|limit))\s*['"]?%?$/i;

export default defineRule({
  id: "sql-interpolation",
  presets: { recommended: "warning" },
  fix: "unsafe",
  calls: {
    "SparkSession.sql"(call, context) {
      const { spark, file } = context;
      const query = call.value("sqlQuery");
      if (!query || query.kind === "Str") return;
      let before = "";
      for (const part of textParts(spark, query)) {
        const isValue =
          typeof part !== "string" && TAKES_PARAMETERS.test(before) && BEFORE_VALUE.test(before.slice(-40));
        const source = isValue ? outsideSourceOf(spark, part) : undefined;
        before += typeof part === "string" ? part : "?";
        if (typeof part === "string" || source === undefined) continue;
        const hasParameters = !context.settings.sparkVersion || context.isSparkAtLeast("3.4");
        const remedy = hasParameters
          ? "Pass it in `args`, as a parameter."
          : "Filter with a Column expression instead.";
        context.report({
          at: part,
          subject: call.receiver,
          message: `\`${file.text(part)}\` comes from ${source} and is pasted into SQL, where a quote in it breaks or changes the query. ${remedy}`,
          fix: hasParameters ? passAsParameter(context, call, query, part) : undefined,
        });
        return;
      }
    },
  },
});

/** Rewrites `'{name}'` where it is the only field of an f-string that is written in the call. */
function passAsParameter(
  { file }: RuleContext,
  call: SparkCall,
  query: ast.Expression,
  value: ast.Expression,
): Fix | undefined {
  if (query.kind !== "FString" || value.kind !== "Name" || value.parent !== query || call.arguments.length > 1)
    return undefined;
  const field = { start: value.start - 2, end: value.end + 2 };
  const rest = file.code.slice(query.start, field.start) + file.code.slice(field.end, query.end);
  if (file.text(field) !== `'{${value.id}}'` || /[{}]/.test(rest) || !/^f"(?:""[^"]*""|[^"]*)"$/.test(rest))
    return undefined;
  return {
    title: `Pass \`${value.id}\` as a parameter`,
    safe: false,
    edits: [
      replace({ start: query.start, end: query.start + 1 }, ""),
      replace(field, `:${value.id}`),
      appendArgument(file, call.node, `args={${quoted(file, value.id, call.node)}: ${value.id}}`),
    ],
  };
}
