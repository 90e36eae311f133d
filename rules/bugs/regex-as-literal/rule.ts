import type { RuleContext } from "../../../src/engine/context.js";
import { replace } from "../../../src/engine/edits.js";
import { defineRule } from "../../../src/engine/rule.js";
import { splitStringLiteral } from "../../../src/python/strings.js";
import { enclosing } from "../../../src/python/walk.js";
import { patternText } from "../../../src/spark/pattern-text.js";
import type { SparkCall } from "../../../src/spark/spark-call.js";

export default defineRule({
  id: "regex-as-literal",
  presets: { recommended: "error" },
  fix: "unsafe",
  isBug: true,
  calls: {
    "functions.split": check,
    "functions.regexp_replace": check,
    "functions.regexp_extract": check,
    "Column.rlike": check,
  },
});

function check(call: SparkCall, context: RuleContext): void {
  const pattern = patternText(context.spark, call, call.is("Column.rlike") ? "other" : "pattern");
  const effect = pattern && effectOf(pattern.text, call, patternText(context.spark, call, "replacement")?.text);
  if (!pattern || !effect) return;
  const { node, text } = pattern;
  const isPlainText = !/["'\n\r\t]/.test(text) && (text === "\\" || !/\\|\.[*+]/.test(text));
  const quote = node.kind === "Str" ? splitStringLiteral(context.file.text(node)).quote : '"';
  const escaped = `r${quote}${text.replace(/[.|*+?()[{^$\\]/g, "\\$&")}${quote}`;
  // Before Python 3.12, an f-string's fields cannot hold a backslash.
  const isFixable = isPlainText && !/\w/.test(text) && node.kind === "Str" && !enclosing(node, "FString");
  context.report({
    at: node,
    message: `\`${call.name}\` takes a regular expression, and \`${text}\` ${effect}. ${isPlainText ? `To match the text itself, write \`${escaped}\`.` : "Escape the characters that are meant as text."}`,
    fix: isFixable ? { title: `Write \`${escaped}\``, safe: false, edits: [replace(node, escaped)] } : undefined,
  });
}

function effectOf(pattern: string, call: SparkCall, replacement: string | undefined): string | undefined {
  if (/^[*+?]|^\\$|^ *[()[{] *$/.test(pattern)) return "is not a valid one, so the query fails";
  if (/^\|(?:[^\w\\]*\|)?$/.test(pattern)) return "matches between all characters";
  if (pattern === " | ") return "matches a single space";
  const isSplit = call.is("functions.split");
  // Replacing every character with `*` masks a value, and replacing `^` or `$` with text adds a prefix or suffix.
  if (/^\.+$/.test(pattern) && (isSplit || /^[,_/ :-]?$/.test(replacement ?? "*"))) return "matches any character";
  if (/^(?:\^+|\$+)$/.test(pattern) && (isSplit || replacement === "")) return "matches only the edge of the text";
  return undefined;
}
