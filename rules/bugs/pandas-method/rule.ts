import type { Fix, RuleContext } from "../../../src/engine/context.js";
import { replace, wrap } from "../../../src/engine/edits.js";
import { defineRule } from "../../../src/engine/rule.js";
import type * as ast from "../../../src/python/ast.js";
import { isTruthTested } from "../../../src/python/truth.js";
import { callMadeOf, callTaking, enclosing, methodCalledOn, outerSpan } from "../../../src/python/walk.js";
import { apiEntry } from "../../../src/spark/api.js";
import { destinationsOf, frameCallAround, producerOf } from "../../../src/spark/lineage.js";
import type { SparkModel } from "../../../src/spark/model.js";
import { isProven, isProvenColumn, mentionsPandas } from "../../../src/spark/proven.js";
import type { SparkCall } from "../../../src/spark/spark-call.js";
import { ACCESSORS, METHODS, PANDAS_KEYWORDS, PROPERTIES } from "./habits.js";

type Owner = keyof typeof METHODS;
const OWNERS = Object.keys(METHODS) as Owner[];

function report(context: RuleContext, at: ast.Span, subject: ast.Expression, message: string, fix?: Fix): void {
  const value = context.spark.valueOf(subject);
  // Nothing enforces an annotation, and `DataFrame` is easily imported from the wrong library.
  const isDeclared =
    value.is === "instance" && value.evidence?.basis === "annotation" && !producerOf(context.spark, subject);
  const isDoubtful = isDeclared && mentionsPandas(context.spark);
  context.report({ at, subject, message, fix, atMost: isDoubtful ? "warning" : undefined });
}

function isTarget(node: ast.Expression): boolean {
  const { parent } = node;
  if (parent?.kind === "Assign") return parent.targets.includes(node);
  return parent?.kind === "Delete" || (parent?.kind === "AugAssign" && parent.target === node);
}

/** Whether `frame.shape` and the like are used in a way that a column of that name could not be. */
function isPandasUse({ spark }: RuleContext, node: ast.Attribute): boolean {
  const { parent } = node;
  if (node.name.text === "iloc" || node.name.text === "iat") return true;
  if (frameCallAround(spark, node)) return false;
  if (parent?.kind === "Subscript" && node.name.text !== "empty") {
    const isField = parent.index.kind === "Str" || (node.name.text === "loc" && parent.index.kind === "Num");
    return !isField && !destinationsOf(spark, parent).some((use) => frameCallAround(spark, use));
  }
  if (parent?.kind === "Assign") return parent.value === node && parent.targets[0]?.kind === "Tuple";
  if (parent?.kind === "Compare")
    return parent.operands.some(({ kind }) => kind === "Tuple") && parent.operators[0]?.text === "==";
  return (
    parent?.kind === "FString" ||
    isTruthTested(node) ||
    spark.externalName(callTaking(node)?.callee) === "builtins.print"
  );
}

/** `frame[key] = value` becomes `frame = frame.method(key, value)`, where that rebinds the same variable. */
function rebinding(context: RuleContext, target: ast.Attribute | ast.Subscript, opening: string): Fix | undefined {
  const { file } = context;
  const statement = target.parent;
  if (statement?.kind !== "Assign" || statement.targets.length > 1 || !statement.value) return undefined;
  const scope = enclosing(target, "FunctionDef", "Module");
  if (target.object.kind !== "Name" || file.scopes.bindingsOf(target.object).some((b) => b.scope.node !== scope))
    return undefined;
  const [frame, value] = [target.object.id, outerSpan(statement.value)];
  const head = replace({ start: statement.start, end: value.start }, `${frame} = ${frame}.`);
  return { title: `Use \`${opening.split("(")[0] ?? ""}\``, safe: false, edits: [head, ...wrap(value, opening, ")")] };
}

/** `column.str.lower()`. A struct can have a field of that name, on which a Column's own methods work. */
function misusesAccessor(spark: SparkModel, accessor: ast.Attribute): boolean {
  const method = ACCESSORS.has(accessor.name.text) ? methodCalledOn(accessor) : undefined;
  return method !== undefined && !apiEntry("Column", method.name) && isProvenColumn(spark, accessor.object);
}

function checkAttribute(node: ast.Attribute, context: RuleContext): void {
  const { spark, file } = context;
  const { object, parent } = node;
  const name = node.name.text;
  if (isTarget(node)) {
    if (name !== "columns" || !isProven(spark, object, "DataFrame")) return;
    const isList = parent?.kind === "Assign" && spark.kindOf(parent.value) === "list";
    const message = "A Spark frame's `columns` cannot be assigned, so this raises. Use `toDF(*names)`.";
    return report(context, node.name, object, message, isList ? rebinding(context, node, "toDF(*") : undefined);
  }
  const isCalled = callMadeOf(node) !== undefined;
  if (misusesAccessor(spark, node)) {
    const message = `\`${name}\` belongs to pandas, so this raises on a Spark Column. Use ${ACCESSORS.get(name) ?? ""}.`;
    return report(context, node.name, object, message);
  }
  if (object.kind === "Attribute" && misusesAccessor(spark, object)) return;
  const owner = isCalled
    ? OWNERS.find((kind) => METHODS[kind].has(name) && !apiEntry(kind, name) && isProven(spark, object, kind))
    : PROPERTIES.has(name) && isProven(spark, object, "DataFrame") && isPandasUse(context, node) && "DataFrame";
  // A file can give Spark's classes the missing member: `DataFrame.shape = ...`.
  if (!owner || file.nodesOf("Attribute").some((other) => other.name.text === name && isTarget(other))) return;
  const advice = (isCalled ? METHODS[owner] : PROPERTIES).get(name) ?? "";
  report(context, node.name, object, `\`${name}\` belongs to pandas, and raises on a Spark ${owner}. Use ${advice}.`);
}

function checkSubscript(node: ast.Subscript, context: RuleContext): void {
  const { spark, file } = context;
  const { object, index, parent } = node;
  if (object.kind === "Call" && isProven(spark, object, "GroupedData"))
    return report(
      context,
      index,
      object,
      "Spark's grouped data cannot be indexed, so this raises. Name the column in `agg`.",
    );
  if (!isTarget(node) || !isProven(spark, object, "DataFrame")) return;
  const method = parent?.kind === "Delete" ? "drop" : "withColumn";
  const canFix = parent?.kind === "Assign" && spark.isSurely(parent.value, "Column") && spark.isSurely(index, "str");
  const message = `A Spark frame cannot be changed in place, so this raises. Assign the result of \`${method}\`.`;
  report(
    context,
    node,
    object,
    message,
    canFix ? rebinding(context, node, `withColumn(${file.text(index)}, `) : undefined,
  );
}

function checkKeywords(call: SparkCall, context: RuleContext): void {
  if (call.node.keywords.length === 0) return;
  const stray = call.arguments.find(
    ({ keyword, parameter }) => !parameter && PANDAS_KEYWORDS.has(keyword?.name?.text ?? ""),
  );
  const name = stray?.keyword?.name;
  if (!name || !call.receiver || call.entry?.params?.some((parameter) => parameter.startsWith("**"))) return;
  if (!isProven(context.spark, call.receiver, "DataFrame")) return;
  const message = `\`${name.text}=\` belongs to pandas, and Spark's \`${call.name}\` raises on it. ${PANDAS_KEYWORDS.get(name.text) ?? ""}`;
  report(context, name, call.receiver, message);
}

export default defineRule({
  id: "pandas-method",
  presets: { recommended: "error" },
  isBug: true,
  fix: "unsafe",
  calls: { "DataFrame.*": checkKeywords },
  names: {
    Attribute: [
      "columns",
      ...ACCESSORS.keys(),
      ...PROPERTIES.keys(),
      ...OWNERS.flatMap((owner) => [...METHODS[owner].keys()]),
    ],
    Call: ["len"],
  },
  nodes: {
    Attribute: checkAttribute,
    Subscript: checkSubscript,
    Call({ callee, args }, context) {
      const frame = callee.kind === "Name" ? args[0] : undefined;
      if (!frame || !isProven(context.spark, frame, "DataFrame")) return;
      if (context.spark.externalName(callee) === "builtins.len")
        report(context, callee, frame, "A Spark frame has no `len`, so this raises. Use `count()`.");
    },
  },
});
