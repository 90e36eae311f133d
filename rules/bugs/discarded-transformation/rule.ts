import type { RuleContext } from "../../../src/engine/context.js";
import { insertBefore } from "../../../src/engine/edits.js";
import { defineRule } from "../../../src/engine/rule.js";
import type * as ast from "../../../src/python/ast.js";
import { pathOf } from "../../../src/python/bindings.js";
import { functionOf } from "../../../src/python/branches.js";
import { isCellOutput } from "../../../src/python/cell-output.js";
import type { PythonFile } from "../../../src/python/file.js";
import { descendants, enclosing, lastName } from "../../../src/python/walk.js";
import { words } from "../../../src/shared/collections.js";
import { MEMBER_NAMES } from "../../../src/spark/api.js";
import { chainOf } from "../../../src/spark/lineage.js";
import { isProven } from "../../../src/spark/proven.js";
import type { SparkCall } from "../../../src/spark/spark-call.js";
import { isInTest } from "../../../src/spark/test-code.js";
import { hasEffect, onlyBuildsPlans, onlySelects } from "./effects.js";

const TRANSFORMS = words("DataFrame GroupedData DataFrameNaFunctions");
const WRITERS = words("DataFrameWriter DataFrameWriterV2 DataStreamWriter");
/** Nobody expects these to change the frame that they are called on. */
const SUMMARISES = words("describe summary groupBy agg rollup cube");
const KEEPS_ROWS = words("sortWithinPartitions repartition repartitionByRange coalesce hint");

/** A `select` of bare names can be a check that they exist. */
function mayBeHarmless({ spark }: RuleContext, step: SparkCall): boolean {
  if (step.name !== "select") return KEEPS_ROWS.has(step.name);
  return step.items.every((item) => spark.kindOf(item) !== "Column");
}

/** The variable that a chain starts from: `orders` in `orders.na.drop().limit(5)`. */
function startOf({ spark }: RuleContext, receiver: ast.Expression | undefined): ast.Expression | undefined {
  const frame = receiver?.kind === "Attribute" && receiver.name.text === "na" ? receiver.object : receiver;
  return frame && pathOf(frame) && spark.isSurely(frame, "DataFrame") ? frame : undefined;
}

/** An attribute is also read by the other methods of its class. */
function isReadLater(file: PythonFile, variable: ast.Expression, statement: ast.Node): boolean {
  const { scopes } = file;
  const type = variable.kind === "Attribute" ? enclosing(variable, "ClassDef") : undefined;
  const isOtherRead = (node: ast.Node): boolean =>
    pathOf(node) === pathOf(variable) && functionOf(node) !== functionOf(variable) && !scopes.bindingAt(node);
  return (
    (type && descendants(type).some(isOtherRead)) ||
    scopes.usesOfAny(scopes.bindingsOf(variable)).some((use) => use.start >= statement.end)
  );
}

function isExempt({ file }: RuleContext, statement: ast.ExprStatement): boolean {
  // Spark analyses each step at once, so a test or a `try` of its own can be asking whether it resolves.
  const isProbe =
    statement.parent?.kind === "Try" && statement.parent.body.length === 1 && statement.parent.body[0] === statement;
  return isProbe || isCellOutput(file, statement) || isInTest(file, statement);
}

function check(statement: ast.ExprStatement, context: RuleContext): void {
  const { spark } = context;
  const { value } = statement;
  if (value.kind !== "Call") return;
  const mayBeSparkCall = value.callee.kind !== "Attribute" || MEMBER_NAMES.has(value.callee.name.text);
  const last = mayBeSparkCall ? spark.callOf(value) : undefined;
  if (!last) return checkHelper(statement, value, context);
  if (WRITERS.has(last.entry?.returns ?? "")) return checkWriter(statement, last, context);
  if (last.owner === "Column" && last.entry?.returns === "Column") {
    if (last.receiver && isProven(spark, last.receiver, "Column") && !isExempt(context, statement))
      report(context, statement, last.node, undefined, false);
    return;
  }
  if (!TRANSFORMS.has(last.owner) || last.entry?.returns !== "DataFrame") return;
  const chain = chainOf(spark, last);
  const kind = spark.kindOf(last.receiver);
  if (chain.some((step) => hasEffect(spark, step)) || !kind || !spark.isSurely(last.receiver, kind)) return;
  if (isExempt(context, statement) || last.arguments.some(({ keyword }) => keyword?.name?.text === "inplace")) return;
  const variable = chain.some(({ name }) => SUMMARISES.has(name)) ? undefined : startOf(context, chain[0]?.receiver);
  report(context, statement, last.node, variable, !chain.every((step) => mayBeHarmless(context, step)));
}

/** `clean(orders)`, where all that `clean` does is build a frame and return it. */
function checkHelper(statement: ast.ExprStatement, call: ast.Call, context: RuleContext): void {
  const { spark } = context;
  const [given] = call.args;
  if (given?.kind !== "Name" && given?.kind !== "Attribute" && given?.kind !== "Subscript") return;
  const variable = spark.valueOf(call.callee).is === "function" ? startOf(context, given) : undefined;
  if (!variable || !spark.isSurely(call, "DataFrame") || !onlyBuildsPlans(spark, call.callee)) return;
  if (!isExempt(context, statement)) report(context, statement, call, variable, !onlySelects(spark, call.callee));
}

/** A writer kept in a variable remembers its settings, so only one made in this statement is lost. */
function checkWriter(statement: ast.ExprStatement, last: SparkCall, context: RuleContext): void {
  const [first] = chainOf(context.spark, last);
  const start = first?.receiver;
  const isMadeHere =
    first?.owner !== last.owner || (start?.kind === "Attribute" && context.spark.isSurely(start.object, "DataFrame"));
  if (!isMadeHere || isExempt(context, statement)) return;
  const ending =
    last.owner === "DataStreamWriter"
      ? "`start` or `toTable`"
      : last.owner === "DataFrameWriter"
        ? "`save` or `saveAsTable`"
        : "`append` or `create`";
  context.report({
    at: last,
    message: `This write is set up but never run, so nothing is written. End it with ${ending}.`,
  });
}

function report(
  context: RuleContext,
  statement: ast.ExprStatement,
  call: ast.Call,
  variable: ast.Expression | undefined,
  changesRows: boolean,
): void {
  const { spark, file } = context;
  const step = spark.callOf(call);
  const called = step?.name ?? lastName(call) ?? "";
  const isMissed = variable && isReadLater(file, variable, statement);
  const name = variable ? file.text(variable) : "";
  const scope = enclosing(statement, "FunctionDef", "Module");
  const canRebind = isMissed && file.scopes.bindingsOf(variable).every((binding) => binding.scope.node === scope);
  context.report({
    at: step ?? call,
    atMost: isMissed && changesRows ? undefined : "warning",
    message: isMissed
      ? `The result of \`${called}\` is thrown away, and the code goes on with \`${name}\` unchanged. Assign the result.`
      : `The result of \`${called}\` is thrown away, so this line has no effect. Use the result, or remove the line.`,
    fix: canRebind
      ? { title: `Assign it to \`${name}\``, safe: false, edits: [insertBefore(statement, `${name} = `)] }
      : undefined,
  });
}

export default defineRule({
  id: "discarded-transformation",
  presets: { recommended: "error" },
  isBug: true,
  fix: "unsafe",
  nodes: { ExprStatement: check },
});
