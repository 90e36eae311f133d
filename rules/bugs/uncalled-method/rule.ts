import type { RuleContext } from "../../../src/engine/context.js";
import { insertAfter, quoted, replace } from "../../../src/engine/edits.js";
import { defineRule } from "../../../src/engine/rule.js";
import type * as ast from "../../../src/python/ast.js";
import { isCellOutput } from "../../../src/python/cell-output.js";
import { isTruthTested } from "../../../src/python/truth.js";
import { callMadeOf, callTaking, lastName, outerSpan } from "../../../src/python/walk.js";
import { words } from "../../../src/shared/collections.js";
import { type ApiEntry, type ApiName, apiEntry, membersOf, ownerNames } from "../../../src/spark/api.js";
import { FUNCTIONS_PREFIX } from "../../../src/spark/infer/calls.js";
import { frameCallAround } from "../../../src/spark/lineage.js";
import { isProven, isProvenColumn } from "../../../src/spark/proven.js";

const MEMBERS = new Set(ownerNames().flatMap(membersOf));
const PROPERTIES = words("columns dtypes schema rdd na write writeStream isStreaming read readStream");
const SIMPLE_TYPE =
  /^(?:String|Binary|Boolean|Byte|Short|Integer|Long|Float|Double|Decimal|Date|Timestamp(?:NTZ)?)Type$/;
const TAKE_TYPES = /^pyspark\.sql\.types\.(?:StructField|ArrayType|MapType)$/;
const TAKE_COLUMNS = words("DataFrame GroupedData Column WindowSpec functions");
const TAKE_FUNCTIONS = words("f func udf merge finish comparator args kwargs");

/** How the place where a method stands uses it. Passing a method on, or storing it, is ordinary Python. */
function roleOf({ spark, file }: RuleContext, node: ast.Attribute, entry: ApiEntry): "value" | "idle" | undefined {
  const { parent } = node;
  if (parent?.kind === "ExprStatement") return isCellOutput(file, parent) ? undefined : "idle";
  if (parent?.kind === "Attribute")
    return apiEntry(entry.returns ?? "", parent.name.text) || apiEntry("Column", parent.name.text)
      ? "value"
      : undefined;
  if (parent?.kind === "Compare") {
    const operator = parent.operators[0]?.text ?? "";
    const meetsData = parent.operands.some((operand) => spark.kindOf(operand) !== undefined);
    return /[<>]/.test(operator) || (operator.endsWith("=") && meetsData) ? "value" : undefined;
  }
  if (parent?.kind === "BinOp" || parent?.kind === "UnaryOp" || parent?.kind === "Subscript") return "value";
  if (parent?.kind === "For" || isTruthTested(node)) return "value";
  const argument = parent?.kind === "List" ? parent : node;
  const taker = callTaking(argument);
  if (parent?.kind === "FString" || spark.externalName(taker?.callee) === "builtins.print") return "idle";
  const call = spark.callOf(taker);
  const parameter = call?.arguments.find(({ value }) => value === argument)?.parameter;
  return parameter && TAKE_COLUMNS.has(call.owner) && !TAKE_FUNCTIONS.has(parameter.name) ? "value" : undefined;
}

function ownerOf({ spark }: RuleContext, node: ast.Attribute): string | undefined {
  if (spark.externalName(node) === FUNCTIONS_PREFIX + node.name.text) return "functions";
  const kind = spark.valueOf(node).is === "method" ? spark.kindOf(node.object) : undefined;
  return kind && (kind === "Column" ? isProvenColumn(spark, node.object) : isProven(spark, node.object, kind))
    ? kind
    : undefined;
}

function check(node: ast.Attribute, context: RuleContext): void {
  const { parent, object } = node;
  const name = node.name.text;
  if (callMadeOf(node) || !MEMBERS.has(name)) return;
  const owner = ownerOf(context, node) ?? "";
  const entry = apiEntry(owner, name);
  // On a release without that method, `places.zip` is the column that it looks like.
  if (!entry || !context.canUse(`${owner}.${name}` as ApiName)) return;
  const role = roleOf(context, node, entry);
  if (!role) return;
  const needsArguments = (entry.params ?? []).some((parameter) => !/[*?]/.test(parameter));
  const isInQuery = frameCallAround(context.spark, node) !== undefined && role === "value";
  const isReceiver = parent?.kind === "Attribute" && !apiEntry("Column", parent.name.text);
  const meansField =
    (owner === "Row" && name !== "asDict") ||
    (owner === "DataFrame" && isInQuery && !isReceiver && !isTruthTested(node) && !wantsResult(context, node)) ||
    (owner === "Column" && name === "name");
  const report = { at: node.name, subject: object, atMost: role === "idle" ? "warning" : "error" } as const;
  if (meansField) {
    const key = `[${quoted(context.file, name, node)}]`;
    const edits = [replace({ start: outerSpan(object).end, end: node.end }, key)];
    const message = `\`${name}\` is a method of ${owner}, so this is not the field of that name. Write \`${key}\`.`;
    context.report({ ...report, message, fix: { title: `Use \`${key}\``, safe: false, edits } });
  } else {
    const message = `\`${name}\` is never called, so ${role === "idle" ? "it does nothing" : "the function itself stands in for its result"}. Write \`${name}(${needsArguments ? "..." : ""})\`.`;
    const fix = { title: `Call \`${name}\``, safe: false, edits: [insertAfter(node, "()")] };
    context.report({ ...report, message, fix: needsArguments ? undefined : fix });
  }
}

/** The other side of a join or union, or a number for `lit` or `limit`: there the author meant a call. */
function wantsResult({ spark }: RuleContext, node: ast.Attribute): boolean {
  const call = spark.callOf(callTaking(node));
  return (
    call?.is("functions.lit", "DataFrame.limit") === true ||
    (call?.owner === "DataFrame" && call.value("other") === node)
  );
}

/** The reverse: `frame.columns()` and `spark.read()`, which are properties. */
function checkProperty(context: RuleContext, { callee, args, keywords, argumentList }: ast.Call): void {
  if (callee.kind !== "Attribute" || !PROPERTIES.has(callee.name.text)) return;
  const [name, kind] = [callee.name.text, context.spark.kindOf(callee.object)];
  const entry = kind && apiEntry(kind, name);
  if (!entry || entry.params || !isProven(context.spark, callee.object, kind)) return;
  const isEmpty = args.length + keywords.length === 0;
  context.report({
    at: callee.name,
    subject: callee.object,
    message: `\`${name}\` is a property in PySpark, so calling it raises. Leave out the parentheses.`,
    fix: isEmpty ? { title: "Remove `()`", safe: false, edits: [replace(argumentList, "")] } : undefined,
  });
}

/** `StructField("id", LongType)` and `cast(LongType)`. */
function checkTypes(context: RuleContext, node: ast.Call): void {
  const { spark, file } = context;
  for (const argument of [...node.args, ...node.keywords.map(({ value }) => value)]) {
    const name = argument.kind === "Name" || argument.kind === "Attribute" ? (lastName(argument) ?? "") : "";
    if (!SIMPLE_TYPE.test(name) || spark.externalName(argument) !== `pyspark.sql.types.${name}`) continue;
    if (
      !TAKE_TYPES.test(spark.externalName(node.callee) ?? "") &&
      !spark.callOf(node)?.is("Column.cast", "Column.try_cast")
    )
      continue;
    context.report({
      at: argument,
      message: `\`${name}\` is a class, and Spark raises unless it gets an instance. Write \`${file.text(argument)}()\`.`,
      fix: { title: `Call \`${name}\``, safe: false, edits: [insertAfter(argument, "()")] },
    });
  }
}

export default defineRule({
  id: "uncalled-method",
  presets: { recommended: "error" },
  isBug: true,
  fix: "unsafe",
  nodes: {
    Attribute: check,
    Call(node, context) {
      checkProperty(context, node);
      checkTypes(context, node);
    },
  },
});
