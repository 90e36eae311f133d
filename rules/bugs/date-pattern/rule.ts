import type { RuleContext } from "../../../src/engine/context.js";
import { quoted, replace } from "../../../src/engine/edits.js";
import { defineRule } from "../../../src/engine/rule.js";
import { encodeString } from "../../../src/python/strings.js";
import { enclosing } from "../../../src/python/walk.js";
import { stringOf } from "../../../src/spark/constants.js";
import { ioOf, READER_APIS, WRITER_APIS } from "../../../src/spark/io.js";
import { type PatternText, patternText } from "../../../src/spark/pattern-text.js";
import { settingOf } from "../../../src/spark/session-settings.js";
import type { SparkCall } from "../../../src/spark/spark-call.js";
import { diagnose } from "./pattern.js";

const FUNCTIONS = `date_format to_date to_timestamp unix_timestamp from_unixtime try_to_date try_to_timestamp
  to_timestamp_ltz to_timestamp_ntz to_unix_timestamp`.split(/\s+/);
const OPTIONS = ["dateformat", "timestampformat", "timestampntzformat"];

export default defineRule({
  id: "date-pattern",
  presets: { recommended: "error" },
  fix: "unsafe",
  isBug: true,
  calls: {
    ...Object.fromEntries(FUNCTIONS.map((name) => [`functions.${name}`, checkFunction])),
    ...Object.fromEntries([...READER_APIS, ...WRITER_APIS].map((api) => [api, checkOptions])),
  },
});

function checkFunction(call: SparkCall, context: RuleContext): void {
  const pattern = patternText(context.spark, call, "format");
  if (pattern) check(pattern, context);
}

function checkOptions(call: SparkCall, context: RuleContext): void {
  const io = ioOf(context.spark, call);
  // Other connectors have options of these names with patterns of their own.
  if (!io || !["csv", "json", "xml", "cloudfiles"].includes(io.format ?? "")) return;
  for (const name of OPTIONS) {
    const node = io.options.get(name)?.value;
    const text = stringOf(context.spark, node);
    if (node && text !== undefined) check({ node, text }, context);
  }
}

function check({ node, text }: PatternText, context: RuleContext): void {
  const isSpark2 = context.settings.sparkVersion !== undefined && !context.isSparkAtLeast("3.0");
  const isLegacy = isSpark2 || settingOf(context.spark, "spark.sql.legacy.timeParserPolicy")?.text === "legacy";
  const { problem, corrected, isDoubtful } = diagnose(text, isLegacy) ?? {};
  if (!problem) return;
  // A named pattern may also be used by Python's own `strftime`.
  const isFixable = corrected && node.kind === "Str" && !(corrected.includes("'") && enclosing(node, "FString"));
  context.report({
    at: node,
    message: corrected ? `${problem}. Write \`${corrected}\`.` : `${problem}.`,
    atMost: isDoubtful ? "warning" : undefined,
    fix: isFixable
      ? {
          title: `Write \`${corrected}\``,
          safe: false,
          edits: [
            replace(
              node,
              corrected.includes("'") ? encodeString(corrected, '"') : quoted(context.file, corrected, node),
            ),
          ],
        }
      : undefined,
  });
}
