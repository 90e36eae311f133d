import type { Fix, RuleContext } from "../../../src/engine/context.js";
import { indentationAt, insertAfter, removeStep, replace } from "../../../src/engine/edits.js";
import { defineRule } from "../../../src/engine/rule.js";
import type * as ast from "../../../src/python/ast.js";
import { lineStart } from "../../../src/python/lexer.js";
import { callTaking, enclosing, outerSpan } from "../../../src/python/walk.js";
import { destinationsOf } from "../../../src/spark/lineage.js";
import type { SparkModel } from "../../../src/spark/model.js";
import type { SparkCall } from "../../../src/spark/spark-call.js";

/** Printing or testing `None` does no harm, and nor does returning it unless the function promises a frame. */
function needsValue(spark: SparkModel, use: ast.Expression): boolean {
  const { parent } = use;
  if (parent?.kind === "Attribute" || parent?.kind === "Subscript") return parent.object === use;
  const promised = parent?.kind === "Return" ? enclosing(parent, "FunctionDef")?.returns : undefined;
  if (promised) return spark.externalName(promised) === "pyspark.sql.DataFrame";
  if (parent?.kind === "For") return parent.iterable === use;
  return spark.callOf(callTaking(use))?.value("other") === use;
}

/** `x = frame.show()` becomes `x = frame`, then `x.show()`. */
function splitStatement({ file }: RuleContext, call: SparkCall): Fix | undefined {
  const statement = call.node.parent;
  if (statement?.kind !== "Assign" || call.owner !== "DataFrame") return undefined;
  const [target] = statement.targets;
  const indentation = indentationAt(file, statement);
  const rest = /^[ \t]*(?:#.*)?$/m.exec(file.code.slice(statement.end));
  const isAlone = lineStart(file.code, statement.start) + indentation.length === statement.start && rest?.index === 0;
  if (!target || !isAlone) return undefined;
  const title = `Call \`${call.name}\` in a statement of its own`;
  if (call.receiver && file.text(call.receiver) === file.text(target))
    return { title, safe: false, edits: [replace({ start: statement.start, end: outerSpan(call.node).start }, "")] };
  const step = file.text({ start: call.nameSpan.start, end: call.node.end });
  const lineEnd = { start: statement.start, end: statement.end + rest[0].length };
  return {
    title,
    safe: false,
    edits: [removeStep(call.node), insertAfter(lineEnd, `\n${indentation}${file.text(target)}.${step}`)],
  };
}

function check(call: SparkCall, context: RuleContext): void {
  const { spark, file } = context;
  if (call.entry?.returns !== "None" || call.node.parent?.kind === "ExprStatement") return;
  const uses = destinationsOf(spark, call.node).filter((use) => needsValue(spark, use));
  const sure = uses.find((use) => spark.resolve(use) === call.node);
  const use = sure ?? uses[0];
  const kind = spark.kindOf(call.receiver);
  if (!use || !kind || !spark.isSurely(call.receiver, kind)) return;
  const fault =
    use === call.node ? "the code goes on to use it" : `\`${file.text(use)}\` is used later as if it held data`;
  context.report({
    at: call,
    atMost: sure ? undefined : "warning",
    message: `\`${call.name}\` returns \`None\`, but ${fault}. Keep the data in a variable, and call \`${call.name}\` in a statement of its own.`,
    fix: splitStatement(context, call),
  });
}

export default defineRule({
  id: "void-result-used",
  presets: { recommended: "error" },
  isBug: true,
  fix: "unsafe",
  calls: { "DataFrame.*": check, "DataFrameWriter.*": check, "DataFrameWriterV2.*": check, "RDD.*": check },
});
