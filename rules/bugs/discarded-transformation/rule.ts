import type { RuleContext } from "../../../src/engine/context.js";
import { insertBefore } from "../../../src/engine/edits.js";
import { defineRule } from "../../../src/engine/rule.js";
import type * as ast from "../../../src/python/ast.js";
import { pathOf } from "../../../src/python/bindings.js";
import { isCellOutput } from "../../../src/python/cell-output.js";
import type { PythonFile } from "../../../src/python/file.js";
import { enclosing } from "../../../src/python/walk.js";
import { words } from "../../../src/shared/collections.js";
import { chainOf } from "../../../src/spark/lineage.js";
import type { SparkCall } from "../../../src/spark/spark-call.js";
import { isInTest } from "../../../src/spark/test-code.js";

const TRANSFORMS = words("DataFrame GroupedData DataFrameNaFunctions");
const HAS_EFFECT = words("cache persist unpersist transform checkpoint localCheckpoint");
/** Nobody expects these to change the frame that they are called on. */
const SUMMARISES = words("describe summary groupBy agg rollup cube");
/** The rows are the same without these, and a bare `select` or `limit` can be a check that a query resolves. */
const MAY_BE_HARMLESS = words("orderBy sortWithinPartitions repartition repartitionByRange coalesce hint select limit");

/** The variable that a chain starts from: `orders` in `orders.na.drop().limit(5)`. */
function startOf({ spark }: RuleContext, [first]: SparkCall[]): ast.Expression | undefined {
  const receiver = first?.receiver;
  const frame = receiver?.kind === "Attribute" && receiver.name.text === "na" ? receiver.object : receiver;
  return frame && spark.isSurely(frame, "DataFrame") && pathOf(frame) ? frame : undefined;
}

function isReadLater({ scopes }: PythonFile, variable: ast.Expression, statement: ast.Node): boolean {
  return scopes
    .bindingsOf(variable)
    .some((binding) => scopes.usesOf(binding).some((use) => use.start >= statement.end));
}

function check(statement: ast.ExprStatement, context: RuleContext): void {
  const { spark, file } = context;
  const last = spark.callOf(statement.value);
  if (!last || !TRANSFORMS.has(last.owner) || last.entry?.returns !== "DataFrame") return;
  const chain = chainOf(spark, last);
  const kind = spark.kindOf(last.receiver);
  if (chain.some(({ name }) => HAS_EFFECT.has(name)) || !kind || !spark.isSurely(last.receiver, kind)) return;
  // Spark analyses each step at once, so a test or a `try` of its own can be asking whether it resolves.
  const isProbe =
    statement.parent?.kind === "Try" && statement.parent.body.length === 1 && statement.parent.body[0] === statement;
  if (isProbe || isCellOutput(file, statement) || isInTest(file, statement)) return;
  if (last.arguments.some(({ keyword }) => keyword?.name?.text === "inplace")) return;

  const variable = startOf(context, chain);
  const isMissed =
    variable && isReadLater(file, variable, statement) && !chain.some(({ name }) => SUMMARISES.has(name));
  const name = variable ? file.text(variable) : "";
  const scope = enclosing(statement, "FunctionDef", "Module");
  const canRebind = isMissed && file.scopes.bindingsOf(variable).every((binding) => binding.scope.node === scope);
  const isSure = isMissed && !chain.every(({ name }) => MAY_BE_HARMLESS.has(name));
  context.report({
    at: last,
    atMost: isSure ? undefined : "warning",
    message: isMissed
      ? `The result of \`${last.name}\` is thrown away, and the code goes on with \`${name}\` unchanged. Assign the result.`
      : `The result of \`${last.name}\` is thrown away, so this line has no effect. Use the result, or remove the line.`,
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
