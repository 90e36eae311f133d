import type { RuleContext } from "../../../src/engine/context.js";
import { insertAfter, quoted, replace } from "../../../src/engine/edits.js";
import { defineRule } from "../../../src/engine/rule.js";
import type * as ast from "../../../src/python/ast.js";
import { isCellOutput } from "../../../src/python/cell-output.js";
import { isTruthTested } from "../../../src/python/truth.js";
import { callMadeOf, callTaking, outerSpan } from "../../../src/python/walk.js";
import { words } from "../../../src/shared/collections.js";
import { type ApiEntry, type ApiName, apiEntry, MEMBER_NAMES } from "../../../src/spark/api.js";
import { FUNCTIONS_PREFIX } from "../../../src/spark/infer/calls.js";
import { frameCallAround } from "../../../src/spark/lineage.js";
import { isProven, isProvenColumn } from "../../../src/spark/proven.js";

const PROPERTIES = words("columns dtypes schema rdd na write writeStream isStreaming read readStream");
const SIMPLE_TYPES = words(`
  StringType BinaryType BooleanType ByteType ShortType IntegerType LongType FloatType DoubleType DecimalType DateType
  TimestampType TimestampNTZType
`);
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

/** Whether `roleOf` can find a role there. It spares inference for what is only stored or handed back. */
function mayBeUsed({ parent }: ast.Attribute): boolean {
  return parent?.kind !== "Assign" && parent?.kind !== "Return" && parent?.kind !== "Dict";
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
  const owner = (mayBeUsed(node) && ownerOf(context, node)) || "";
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
function checkProperty(callee: ast.Attribute, context: RuleContext): void {
  const call = callMadeOf(callee);
  if (!call) return;
  const { args, keywords, argumentList } = call;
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
function checkType(argument: ast.Name | ast.Attribute, name: string, context: RuleContext): void {
  const { spark, file } = context;
  const call = callTaking(argument);
  if (!call || spark.externalName(argument) !== `pyspark.sql.types.${name}`) return;
  const takesType =
    TAKE_TYPES.test(spark.externalName(call.callee) ?? "") || spark.callOf(call)?.is("Column.cast", "Column.try_cast");
  if (!takesType) return;
  context.report({
    at: argument,
    message: `\`${name}\` is a class, and Spark raises unless it gets an instance. Write \`${file.text(argument)}()\`.`,
    fix: { title: `Call \`${name}\``, safe: false, edits: [insertAfter(argument, "()")] },
  });
}

export default defineRule({
  id: "uncalled-method",
  presets: { recommended: "error" },
  isBug: true,
  fix: "unsafe",
  names: { Name: SIMPLE_TYPES, Attribute: [...MEMBER_NAMES, ...PROPERTIES, ...SIMPLE_TYPES] },
  nodes: {
    Name: (node, context) => checkType(node, node.id, context),
    Attribute(node, context) {
      const name = node.name.text;
      if (MEMBER_NAMES.has(name) && !callMadeOf(node)) check(node, context);
      else if (PROPERTIES.has(name)) checkProperty(node, context);
      else if (SIMPLE_TYPES.has(name)) checkType(node, name, context);
    },
  },
});
