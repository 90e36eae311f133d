import { distance } from "fastest-levenshtein";
import type { Fix, RuleContext } from "../../../src/engine/context.js";
import { quoted, replace } from "../../../src/engine/edits.js";
import { defineRule } from "../../../src/engine/rule.js";
import type * as ast from "../../../src/python/ast.js";
import { type ApiParameter, parseParameter } from "../../../src/spark/api.js";
import { stringOf } from "../../../src/spark/constants.js";
import { type Io, ioOf, type IoOption, usesDefaultFormat } from "../../../src/spark/io.js";
import { mentionsSetting } from "../../../src/spark/setting-calls.js";
import type { SparkCall } from "../../../src/spark/spark-call.js";
import * as known from "./vocabulary.js";

export default defineRule({
  id: "invalid-option",
  presets: { recommended: "error" },
  fix: "unsafe",
  isBug: true,
  calls: {
    "DataFrame.join"(call, context) {
      checkWord(context, call, call.value("how"), known.JOIN_TYPES);
    },
    "Column.cast": checkCast,
    "Column.try_cast": checkCast,
    "functions.trunc"(call, context) {
      checkWord(context, call, call.value("format"), known.DATE_UNITS);
    },
    "functions.date_trunc"(call, context) {
      checkWord(context, call, call.value("format"), known.TIME_UNITS);
    },
    "DataFrameWriter.*"(call, context) {
      checkWord(context, call, declared(call, "saveMode") ?? declared(call, "mode"), known.SAVE_MODES);
      checkOptions(call, context);
    },
    "DataStreamWriter.*"(call, context) {
      checkWord(context, call, declared(call, "outputMode"), known.OUTPUT_MODES);
      checkOptions(call, context);
    },
    "DataFrameReader.*": checkOptions,
    "DataStreamReader.*": checkOptions,
    "RuntimeConfig.set"(call, context) {
      const at = call.value("key");
      const key = stringOf(context.spark, at) ?? "";
      if (!at || !key.startsWith("spark.") || !known.STARTUP_SETTINGS.has(key.slice("spark.".length))) return;
      const message = `\`${key}\` is fixed once Spark is running, so \`conf.set\` refuses it. Set it on the session's builder, the cluster or \`spark-submit\`.`;
      // A platform can turn the refusal off, and the setting is then only ignored.
      const isRefused =
        context.platform === "classic" && !mentionsSetting(context.spark, "setCommandRejectsSparkCoreConfs");
      context.report({ at, message, atMost: isRefused ? undefined : "warning" });
    },
  },
});

/** A keyword that only lands in `**options` goes to the connector, which has words of its own. */
function declared(call: SparkCall, name: string): ast.Expression | undefined {
  const argument = call.argument(name);
  return argument?.parameter && argument.value;
}

const PYTHON_TYPES = new Map([
  ["builtins.int", "long"],
  ["builtins.float", "double"],
  ["builtins.str", "string"],
  ["builtins.bool", "boolean"],
]);

function checkCast(call: SparkCall, context: RuleContext): void {
  const node = call.value("dataType");
  if (!node || !context.spark.isSurely(call.receiver, "Column")) return;
  const text = stringOf(context.spark, node) ?? "";
  const complete = known.INCOMPLETE_TYPES.get(text.toLowerCase());
  const pythonType = PYTHON_TYPES.get(context.spark.externalName(node) ?? "");
  if (complete) {
    const isExact = complete === "string";
    const message = `\`${text}\` needs its ${isExact ? "length" : "contents"}, so this raises an error. Write ${isExact ? "" : "something like "}\`${complete}\`.`;
    context.report({
      at: node,
      subject: call.receiver,
      message,
      fix: isExact ? respell(context, node, complete) : undefined,
    });
  } else if (pythonType) {
    const name = quoted(context.file, pythonType, node);
    context.report({
      at: node,
      subject: call.receiver,
      message: `\`${context.file.text(node)}\` is Python's type, so this raises a \`TypeError\`. Write \`${name}\`.`,
      fix: { title: `Write \`${name}\``, safe: false, edits: [replace(node, name)] },
    });
    // Anything longer than a word needs Spark's own parser.
  } else if (/^\w+$/.test(text)) checkWord(context, call, node, known.DATA_TYPES);
}

function checkWord(
  context: RuleContext,
  call: SparkCall,
  at: ast.Expression | undefined,
  words: known.Vocabulary,
): void {
  const text = stringOf(context.spark, at);
  if (!at || text === undefined) return;
  const { noun, accepted, normalize, meant = {}, effect = "this raises an error" } = words;
  if ([...accepted].some((word) => normalize(word) === normalize(text))) return;
  const bare = squash(text).replace(/type$/, "");
  const guess = Object.hasOwn(meant, bare) ? meant[bare] : nearMiss(bare, accepted, 5);
  const choices = accepted.size < 20 ? `Use one of ${[...accepted].map((word) => `\`${word}\``).join(", ")}.` : "";
  const isSure =
    !call.receiver || context.spark.isSurely(call.receiver, context.spark.kindOf(call.receiver) ?? "DataFrame");
  context.report({
    at,
    subject: call.receiver,
    message: `\`${text}\` is not a ${noun}, so ${effect}. ${guess ? `Write \`${guess}\`.` : choices}`.trim(),
    atMost: isSure ? undefined : "warning",
    fix: guess === undefined ? undefined : respell(context, at, guess),
  });
}

const OPTIONS_IN_LOWER_CASE = new Set([...known.OPTION_NAMES].map((name) => name.toLowerCase()));

function checkOptions(call: SparkCall, context: RuleContext): void {
  const io = ioOf(context.spark, call);
  if (!io || !(usesDefaultFormat(io) || known.KNOWN_FORMATS.has(io.format ?? ""))) return;
  const parameters = call.entry?.params?.map(parseParameter) ?? [];
  const takesAnyKeyword = parameters.some(({ stars }) => stars === "**");
  for (const [lowered, { name, key }] of io.options) {
    const isOwnArgument = key.parent === call.node;
    const remedy = io.format === "kafka" && io.direction === "read" && known.RESERVED_KAFKA_OPTIONS.get(lowered);
    if (remedy) context.report({ at: key, message: `Spark's Kafka source refuses \`${name}\`. ${remedy}` });
    else if (isOwnArgument && !takesAnyKeyword) checkKeyword(context, call, key, parameters);
    else if (!OPTIONS_IN_LOWER_CASE.has(lowered)) checkOptionName(context, io, name, key);
  }
}

function checkOptionName(context: RuleContext, io: Io, name: string, key: IoOption["key"]): void {
  const isSeparator = io.format === "csv" && /^sep[ae]rator$/i.test(name);
  const guess = isSeparator ? "sep" : nearMiss(squash(name), known.OPTION_NAMES, 6);
  // A JDBC driver gets every option that Spark does not know, and may want `user_name` or `query_timeout`.
  if (!guess || (io.format === "jdbc" && /^(?:user|time|charset|encoding|query|compress)/.test(guess))) return;
  context.report({
    at: key.kind === "Keyword" ? (key.name ?? key) : key,
    subject: io.call.node,
    message: `Spark has no option \`${name}\`, and ignores it without a word. Write \`${guess}\`.`,
    atMost: "warning",
    fix: respell(context, key, guess),
  });
}

/** `csv` and its kin list their keywords, so Python itself checks them, case included. */
function checkKeyword(context: RuleContext, call: SparkCall, key: IoOption["key"], parameters: ApiParameter[]): void {
  const names = new Set(parameters.map(({ name }) => name));
  if (key.kind !== "Keyword" || !key.name || names.has(key.name.text)) return;
  const typed = squash(key.name.text);
  const guess = /^delim/.test(typed) && names.has("sep") ? "sep" : nearMiss(typed, names, 6);
  if (!guess) return;
  context.report({
    at: key.name,
    subject: call.node,
    message: `\`${call.name}\` has no parameter \`${key.name.text}\`, so this raises a \`TypeError\`. Write \`${guess}\`.`,
    fix: respell(context, key, guess),
  });
}

function squash(text: string): string {
  return text.toLowerCase().replace(/[^a-z\d]/g, "");
}

/** The same but for case and punctuation or, from `shortest` letters up, one slip of the hand. */
function nearMiss(squashed: string, candidates: ReadonlySet<string>, shortest: number): string | undefined {
  const sorted = (text: string): string => text.split("").sort().join("");
  const isClose = (word: string): boolean =>
    word.length >= shortest &&
    (distance(word, squashed) === 1 || (distance(word, squashed) === 2 && sorted(word) === sorted(squashed)));
  const all = squashed.length > 60 ? [] : [...candidates];
  return all.find((word) => squash(word) === squashed) ?? all.find((word) => isClose(squash(word)));
}

function respell({ file }: RuleContext, node: ast.Expression | ast.Keyword, word: string): Fix | undefined {
  const name = node.kind === "Keyword" && !word.includes(".") ? node.name : undefined;
  const edit = node.kind === "Str" ? replace(node, quoted(file, word, node)) : name && replace(name, word);
  return edit && { title: `Write \`${word}\``, safe: false, edits: [edit] };
}
