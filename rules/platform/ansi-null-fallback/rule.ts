import type { RuleContext } from "../../../src/engine/context.js";
import { type Edit, functionSpelling, replace, wrap } from "../../../src/engine/edits.js";
import { defineRule } from "../../../src/engine/rule.js";
import type * as ast from "../../../src/python/ast.js";
import { callTaking, descendants, enclosing, outerSpan } from "../../../src/python/walk.js";
import { memoize } from "../../../src/shared/collections.js";
import type { ApiName } from "../../../src/spark/api.js";
import { constantOf, stringOf } from "../../../src/spark/constants.js";
import { frameCallAround, lineageOf, producerOf } from "../../../src/spark/lineage.js";
import { withoutLit } from "../../../src/spark/lit.js";
import type { SparkModel } from "../../../src/spark/model.js";
import { isProvenColumn } from "../../../src/spark/proven.js";
import { settingOf } from "../../../src/spark/setting-calls.js";
import type { SparkCall } from "../../../src/spark/spark-call.js";
import { nullHandlerOf } from "./null-handling.js";

const PARSED_TYPE = /^(?:\w*int|integer|long|short|byte|float|double|decimal|date|timestamp|boolean)/i;
/** Functions whose result is never text, so that casting it parses nothing. */
const NOT_TEXT =
  /^(?:sum|avg|mean|count\w*|size|length|round|floor|ceil|abs|datediff|to_date|to_timestamp|lit|year|quarter|month|day\w*|weekofyear|hour|minute|second|unix_\w+|date_(?:add|sub|trunc)|months_between|current_(?:date|timestamp)|is\w+|between|r?like|contains|\w+swith)$/;
const PAST_THE_END = "an index past the end";

export default defineRule({
  id: "ansi-null-fallback",
  presets: { recommended: "warning" },
  fix: "unsafe",
  isBug: true,
  calls: {
    "Column.cast"(call, context) {
      const { spark } = context;
      if (!isAnsi(context) || !call.receiver || !mayBeText(spark, call.receiver)) return;
      if (!PARSED_TYPE.test(typeName(spark, call.value("dataType")))) return;
      check(context, call, "a value that does not convert", "Column.try_cast", () => [
        replace(call.nameSpan, "try_cast"),
      ]);
    },
    "functions.to_date"(call, context) {
      checkParse(call, context, "try_to_date");
    },
    "functions.to_timestamp"(call, context) {
      checkParse(call, context, "try_to_timestamp");
    },
    "functions.unix_timestamp"(call, context) {
      if (call.arguments.length > 0) checkParse(call, context, undefined);
    },
    "functions.element_at"(call, context) {
      const index = call.value("extraction");
      if (!isAnsi(context) || !index || !isSplitItem(context.spark, call.value("col"), index, 1)) return;
      check(context, call, PAST_THE_END, "functions.try_element_at", (spell) => [
        replace(call.node.callee, spell("try_element_at")),
        ...wrap(index, `${spell("lit")}(`, ")"),
      ]);
    },
    "Column.getItem"(call, context) {
      if (isAnsi(context)) checkItem(context, call, call.receiver, call.value("key"));
    },
  },
  nodes: {
    Subscript(node, context) {
      if (isAnsi(context)) checkItem(context, node, node.object, node.index);
    },
    BinOp(node, context) {
      const { spark, file } = context;
      if (node.operator.text === "+" && isAnsi(context)) checkConcatenation(node, context);
      if (node.operator.text !== "/" || !isAnsi(context) || spark.kindOf(node.right) !== "Column") return;
      if (isKeptFromZero(spark, node)) return;
      check(context, node, "a zero divisor", "functions.try_divide", (spell) => {
        const left =
          spark.kindOf(node.left) === "Column" ? file.text(node.left) : `${spell("lit")}(${file.text(node.left)})`;
        return [replace(node, `${spell("try_divide")}(${left}, ${file.text(node.right)})`)];
      });
    },
    Compare(node, context) {
      const [left, right] = node.operands;
      if (!isAnsi(context) || node.operators[0]?.text !== "==" || constantOf(context.spark, right) !== -1) return;
      if (!producerOf(context.spark, left)?.is("functions.size")) return;
      const message = "In ANSI mode the `size` of a null is null, not -1, so this never matches. Use `isNull()`.";
      context.report({ at: node, message });
    },
  },
});

function checkConcatenation({ left, operator, right }: ast.BinOp, context: RuleContext): void {
  const { spark } = context;
  const isText = (side: ast.Expression): boolean => /^\D+$/.test(stringOf(spark, withoutLit(spark, side)) ?? "");
  const column = [left, right].find((side) => isProvenColumn(spark, side));
  if (!column || ![left, right].some(isText)) return;
  const message = "`+` adds numbers, so in ANSI mode it raises an error on this text. Use `concat` to join strings.";
  context.report({ at: operator, subject: column, message });
}

function isAnsi(context: RuleContext): boolean {
  if (!context.isSparkAtLeast("4.0") && context.platform !== "databricks-serverless") return false;
  const setting = settingOf(context.spark, "spark.sql.ansi.enabled");
  return !setting || setting.text === "true";
}

function typeName(model: SparkModel, node: ast.Expression | undefined): string {
  const made = node && model.resolve(node);
  const name = made?.kind === "Call" ? model.externalName(made.callee)?.split(".").at(-1) : undefined;
  return stringOf(model, node) ?? name ?? "";
}

function mayBeText(model: SparkModel, node: ast.Expression): boolean {
  const made = model.resolve(node);
  return made.kind !== "BinOp" && made.kind !== "Compare" && !NOT_TEXT.test(model.callOf(made)?.name ?? "");
}

function checkParse(call: SparkCall, context: RuleContext, name: "try_to_date" | "try_to_timestamp" | undefined): void {
  const [input, format] = [call.arguments[0]?.value, call.value("format")];
  if (!isAnsi(context) || !input || !mayBeText(context.spark, input)) return;
  const isRenamed = name === "try_to_timestamp" || (name === "try_to_date" && context.isSparkAtLeast("4.1"));
  const api = isRenamed ? (`functions.${name}` as const) : "functions.try_to_timestamp";
  check(context, call, "text that does not parse", api, (spell) =>
    isRenamed
      ? [
          replace(call.node.callee, spell(name)),
          ...(format && name === "try_to_timestamp" ? wrap(outerSpan(format), `${spell("lit")}(`, ")") : []),
        ]
      : [],
  );
}

/** Any text splits into at least one item, so the first is always there. */
function isSplitItem(
  model: SparkModel,
  list: ast.Expression | undefined,
  index: ast.Expression,
  first: number,
): boolean {
  const position = constantOf(model, index);
  return typeof position === "number" && position > first && producerOf(model, list)?.is("functions.split") === true;
}

const noticedSplits = memoize((_: RuleContext) => new Set<ast.Expression>());

function checkItem(
  context: RuleContext,
  at: SparkCall | ast.Subscript,
  list?: ast.Expression,
  index?: ast.Expression,
): void {
  if (!list || !index || !isSplitItem(context.spark, list, index, 0)) return;
  const { file, spark } = context;
  const split = spark.resolve(list);
  // One notice does for all the items of a split.
  if (!nullHandlerOf(spark, "node" in at ? at.node : at)) {
    if (noticedSplits(context).has(split)) return;
    noticedSplits(context).add(split);
  }
  check(context, at, PAST_THE_END, "functions.get", (spell) => [
    replace("node" in at ? at.node : at, `${spell("get")}(${file.text(list)}, ${file.text(index)})`),
  ]);
}

function isKeptFromZero(model: SparkModel, node: ast.BinOp): boolean {
  const divisor = model.resolve(node.right);
  const isOffset =
    divisor.kind === "BinOp" && divisor.operator.text === "+" && typeof constantOf(model, divisor.right) === "number";
  const frame = frameCallAround(model, node)?.receiver;
  const isFiltered = (frame ? lineageOf(model, frame).steps : []).some(
    (step) =>
      step.is("DataFrame.filter") &&
      descendants(step.value("condition") ?? step.node).some(
        (part) =>
          part.kind === "Compare" && part.operands.some((side) => model.file.text(side) === model.file.text(divisor)),
      ),
  );
  return (
    isOffset ||
    isFiltered ||
    producerOf(model, node.right)?.is(
      "functions.lit",
      "functions.nullif",
      "functions.greatest",
      "functions.when",
      "Column.otherwise",
    ) === true
  );
}

/** Inside the value of a `when`, which may have ruled the bad input out. */
function isGuarded(model: SparkModel, node: ast.Expression): boolean {
  for (let inner: ast.Expression | undefined = node; inner; inner = enclosing(inner, "Call")) {
    const taker = model.callOf(callTaking(inner));
    if (taker?.is("functions.when", "Column.when", "Column.otherwise") && taker.value("value") === inner) return true;
  }
  return false;
}

/** `coalesce(to_date("ended"), "started")` most likely fills gaps in a column that already holds times. */
function picksAmongDates(model: SparkModel, at: SparkCall | ast.Expression, handler: SparkCall): boolean {
  if (!("node" in at) || !handler.is("functions.coalesce", "functions.nvl", "functions.ifnull")) return false;
  const isTemporal = /date|timestamp/i.test(at.is("Column.cast") ? typeName(model, at.value("dataType")) : at.name);
  const showsParsing = (node: ast.Expression): boolean => {
    const call = producerOf(model, node);
    return call !== undefined && (call.is("functions.lit") || call.argument("format") !== undefined);
  };
  return isTemporal && !handler.node.args.some(showsParsing);
}

function check(
  context: RuleContext,
  at: SparkCall | ast.Expression,
  input: string,
  api: ApiName,
  rewrite: (spell: (name: string) => string) => Edit[],
): void {
  const { spark } = context;
  const node = "node" in at ? at.node : at;
  if (isGuarded(spark, node)) return;
  const handler = nullHandlerOf(spark, node);
  if (handler ? picksAmongDates(spark, at, handler) : input !== PAST_THE_END) return;
  const spellings: (string | undefined)[] = [];
  const edits = rewrite((name) => {
    spellings.push(functionSpelling(spark, name, node));
    return spellings.at(-1) ?? name;
  });
  const name = `\`${api.slice(api.indexOf(".") + 1)}\``;
  const isFixable = edits.length > 0 && !spellings.includes(undefined) && context.canUse(api);
  context.report({
    at,
    message: `In ANSI mode, the default from Spark 4, ${input} raises an error here instead of giving ${handler ? `the null that \`${handler.name}\` expects` : "null"}. Use ${name}.`,
    atMost: handler ? undefined : "notice",
    fix: isFixable ? { title: `Use ${name}`, safe: false, edits } : undefined,
  });
}
