import type { Report, RuleContext } from "../../../src/engine/context.js";
import { type Edit, quoted, replace } from "../../../src/engine/edits.js";
import { defineRule } from "../../../src/engine/rule.js";
import { encodeString } from "../../../src/python/strings.js";
import { contains, enclosing } from "../../../src/python/walk.js";
import { stringOf, unchangedLiteral } from "../../../src/spark/constants.js";
import { ioOf, READER_APIS, WRITER_APIS } from "../../../src/spark/io.js";
import { type PatternText, patternTexts } from "../../../src/spark/pattern-text.js";
import { settingOf } from "../../../src/spark/setting-calls.js";
import { mayBeReplaced } from "../../../src/spark/shadowing.js";
import type { SparkCall } from "../../../src/spark/spark-call.js";
import { SQL_APIS, sqlCallsIn, sqlStringOf, sqlTextsOf } from "../../../src/spark/sql-text.js";
import { type Diagnosis, diagnose } from "./pattern.js";

const FUNCTIONS = `date_format to_date to_timestamp unix_timestamp from_unixtime try_to_date try_to_timestamp
  to_timestamp_ltz to_timestamp_ntz to_unix_timestamp`.split(/\s+/);
const NAMES_A_FUNCTION = new RegExp(FUNCTIONS.join("|"), "i");
const CONVERTERS = ["from_json", "to_json", "from_csv", "to_csv"];
const OPTIONS = ["dateformat", "timestampformat", "timestampntzformat"];

export default defineRule({
  id: "date-pattern",
  presets: { recommended: "error" },
  fix: "unsafe",
  isBug: true,
  calls: {
    ...Object.fromEntries(FUNCTIONS.map((name) => [`functions.${name}`, checkFunction])),
    ...Object.fromEntries([...READER_APIS, ...WRITER_APIS].map((api) => [api, checkOptions])),
    ...Object.fromEntries(CONVERTERS.map((name) => [`functions.${name}`, checkConverter])),
    ...Object.fromEntries(SQL_APIS.map((api) => [api, checkSql])),
  },
});

function checkFunction(call: SparkCall, context: RuleContext): void {
  if (mayBeReplaced(context.spark, call.node.callee)) return;
  for (const pattern of patternTexts(context.spark, call, "format"))
    check(pattern, context, contains(call.node, pattern.node));
}

function checkConverter(call: SparkCall, context: RuleContext): void {
  const given = call.value("options");
  const options = given && unchangedLiteral(context.spark, given);
  for (const { key, value } of options?.kind === "Dict" ? options.entries : []) {
    const [name = "", text] = [stringOf(context.spark, key), stringOf(context.spark, value)];
    if (OPTIONS.includes(name.toLowerCase()) && text !== undefined) check({ node: value, text }, context);
  }
}

function checkSql(call: SparkCall, context: RuleContext): void {
  for (const sql of sqlTextsOf(context.spark, call, NAMES_A_FUNCTION)) {
    for (const {
      name,
      arguments: [, token],
    } of sqlCallsIn(sql)) {
      const text = FUNCTIONS.includes(name) ? sqlStringOf(sql, token) : undefined;
      const diagnosis = text === undefined ? undefined : diagnose(text, isLegacy(context));
      if (!token || !diagnosis) continue;
      const { corrected } = diagnosis;
      const inside = { start: token.span.start + 1, end: token.span.end - 1 };
      const edit = corrected && !corrected.includes("'") ? replace(inside, corrected) : undefined;
      context.report({ at: token.span, subject: call.node, ...reportOf(diagnosis, edit) });
    }
  }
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

function isLegacy(context: RuleContext): boolean {
  const isSpark2 = context.settings.sparkVersion !== undefined && !context.isSparkAtLeast("3.0");
  return isSpark2 || settingOf(context.spark, "spark.sql.legacy.timeParserPolicy")?.text === "legacy";
}

function check({ node, text }: PatternText, context: RuleContext, isInPlace = true): void {
  const diagnosis = diagnose(text, isLegacy(context));
  if (!diagnosis) return;
  const { corrected = "" } = diagnosis;
  const hasQuote = corrected.includes("'");
  // A named pattern may also be used by Python's own `strftime`.
  const isFixable = corrected && isInPlace && node.kind === "Str" && !(hasQuote && enclosing(node, "FString"));
  const literal = hasQuote ? encodeString(corrected, '"') : quoted(context.file, corrected, node);
  context.report({ at: node, ...reportOf(diagnosis, isFixable ? replace(node, literal) : undefined) });
}

function reportOf({ problem, corrected = "", isDoubtful }: Diagnosis, edit: Edit | undefined): Omit<Report, "at"> {
  return {
    message: corrected ? `${problem}. Write \`${corrected}\`.` : `${problem}.`,
    atMost: isDoubtful ? "warning" : undefined,
    fix: edit && { title: `Write \`${corrected}\``, safe: false, edits: [edit] },
  };
}
