import type { RuleContext } from "../../../src/engine/context.js";
import { replace } from "../../../src/engine/edits.js";
import { defineRule } from "../../../src/engine/rule.js";
import { splitStringLiteral } from "../../../src/python/strings.js";
import { contains, enclosing } from "../../../src/python/walk.js";
import { type PatternText, patternTexts } from "../../../src/spark/pattern-text.js";
import { mentionsSetting } from "../../../src/spark/setting-calls.js";
import { mayBeReplaced } from "../../../src/spark/shadowing.js";
import type { SparkCall } from "../../../src/spark/spark-call.js";
import { SQL_APIS, sqlCallsIn, sqlStringOf, sqlTextsOf } from "../../../src/spark/sql-text.js";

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
    ...Object.fromEntries(SQL_APIS.map((api) => [api, checkSql])),
  },
});

function check(call: SparkCall, context: RuleContext): void {
  for (const pattern of patternTexts(context.spark, call, call.is("Column.rlike") ? "other" : "pattern")) {
    const effect = effectOf(pattern.text, call.name, patternTexts(context.spark, call, "replacement")[0]?.text);
    if (effect && !mayBeReplaced(context.spark, call.node.callee)) report(call, pattern, effect, context);
  }
}

function checkSql(call: SparkCall, context: RuleContext): void {
  for (const sql of sqlTextsOf(context.spark, call, /split|regexp_replace/i)) {
    // With that setting, SQL keeps the backslashes of its strings.
    if (mentionsSetting(context.spark, "escapedStringLiterals")) return;
    for (const {
      name,
      arguments: [, token, replacement],
    } of sqlCallsIn(sql)) {
      const text = name === "split" || name === "regexp_replace" ? sqlStringOf(sql, token) : undefined;
      const effect = text && effectOf(text, name, sqlStringOf(sql, replacement));
      if (!token || !effect) continue;
      // Brackets need no backslash, of which Python and SQL would each take one.
      const escaped = /[\\^[{]/.test(text) ? undefined : text.replace(/[.|*+?()$]/g, "[$&]");
      const inside = { start: token.span.start + 1, end: token.span.end - 1 };
      const reading = token.text.includes("\\") ? `SQL reads this as \`${text}\`, which` : `\`${text}\``;
      context.report({
        at: token.span,
        subject: call.node,
        message: `\`${name}\` takes a regular expression, and ${reading} ${effect}. ${adviceFor(escaped)}`,
        fix: escaped ? { title: `Write \`${escaped}\``, safe: false, edits: [replace(inside, escaped)] } : undefined,
      });
    }
  }
}

function adviceFor(escaped: string | undefined): string {
  return escaped ? `To match the text itself, write \`${escaped}\`.` : "Escape the characters that are meant as text.";
}

function report(call: SparkCall, { node, text }: PatternText, effect: string, context: RuleContext): void {
  const isPlainText = !/["'\n\r\t]/.test(text) && (text === "\\" || !/\\|\.[*+]/.test(text));
  const quote = node.kind === "Str" ? splitStringLiteral(context.file.text(node)).quote : '"';
  const escaped = `r${quote}${text.replace(/[.|*+?()[{^$\\]/g, "\\$&")}${quote}`;
  // Before Python 3.12, an f-string's fields cannot hold a backslash.
  const isFixable =
    isPlainText && !/\w/.test(text) && node.kind === "Str" && contains(call.node, node) && !enclosing(node, "FString");
  context.report({
    at: node,
    message: `\`${call.name}\` takes a regular expression, and \`${text}\` ${effect}. ${adviceFor(isPlainText ? escaped : undefined)}`,
    fix: isFixable ? { title: `Write \`${escaped}\``, safe: false, edits: [replace(node, escaped)] } : undefined,
  });
}

function effectOf(pattern: string, name: string, replacement: string | undefined): string | undefined {
  if (/^[*+?]|^\\$|^ *[()[{] *$/.test(pattern)) return "is not a valid one, so the query fails";
  if (/^\|(?:[^\w\\]*\|)?$/.test(pattern)) return "matches between all characters";
  if (pattern === " | ") return "matches a single space";
  const [, side] = /^([~#@!;:,=_-]+)\|\1$/.exec(pattern) ?? [];
  if (side) return `matches \`${side}\` alone`;
  const isSplit = name === "split";
  // Replacing every character with `*` masks a value, and replacing `^` or `$` with text adds a prefix or suffix.
  if (/^\.+$/.test(pattern) && (isSplit || /^[,_/ :-]?$/.test(replacement ?? "*"))) return "matches any character";
  if (/^(?:\^+|\$+)$/.test(pattern) && (isSplit || replacement === "")) return "matches only the edge of the text";
  return undefined;
}
