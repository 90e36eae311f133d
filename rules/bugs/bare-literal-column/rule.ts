import type { RuleContext } from "../../../src/engine/context.js";
import { functionSpelling, wrap } from "../../../src/engine/edits.js";
import { defineRule } from "../../../src/engine/rule.js";
import type * as ast from "../../../src/python/ast.js";
import { descendants, isExpression } from "../../../src/python/walk.js";
import { words } from "../../../src/shared/collections.js";
import { constantOf, unchangedLiteral } from "../../../src/spark/constants.js";
import type { SparkModel } from "../../../src/spark/model.js";
import { isProven } from "../../../src/spark/proven.js";
import { pythonTypeOf } from "../../../src/spark/python-results.js";
import type { SparkCall } from "../../../src/spark/spark-call.js";

const SCALARS = words("int float bool str");

function scalarKind(spark: SparkModel, node: ast.Expression): string | undefined {
  if (node.kind === "None") return "None";
  const inferred = spark.kindOf(node);
  if (inferred === "Column") return undefined;
  const kind = inferred && SCALARS.has(inferred) && isProven(spark, node, inferred) ? inferred : undefined;
  const made = kind || spark.resolve(node).kind !== "Call" ? undefined : pythonTypeOf(spark, node);
  if (made === "date" || made === "datetime" || made === "Decimal") return made;
  if (!kind || constantOf(spark, node) !== undefined) return kind;
  const binding = spark.file.scopes.soleBindingOf(node);
  if (binding?.kind === "parameter" && spark.externalName(binding.parameter.annotation) === `builtins.${kind}`)
    return kind;
  const value = spark.resolve(node);
  // What an attribute or a bare parameter holds is up to the callers. A bool made from a Column has a rule of its own.
  if (value.kind === "Name" || value.kind === "Attribute" || value.kind === "Subscript") return undefined;
  const isFromColumn = (part: ast.Node): boolean => isExpression(part) && spark.kindOf(part) === "Column";
  return kind === "bool" && descendants(value).some(isFromColumn) ? undefined : kind;
}

function check(
  call: SparkCall,
  values: (ast.Expression | undefined)[],
  takesNames: boolean,
  context: RuleContext,
): void {
  const { spark } = context;
  if (call.owner === "DataFrame" && !spark.isSurely(call.receiver, "DataFrame")) return;
  for (const value of values) {
    if (takesNames && value?.kind === "Str") continue;
    const kind = value && scalarKind(spark, value);
    if (!value || !kind || (kind === "str" && takesNames)) continue;
    const lit = functionSpelling(spark, "lit", value);
    const advice =
      kind === "str" ? "Wrap it in `lit` for a constant, or in `col` for a column's name" : "Wrap it in `lit`";
    context.report({
      at: value,
      subject: call.receiver,
      // Nothing enforces an annotation.
      atMost: spark.file.scopes.soleBindingOf(value)?.kind === "parameter" ? "warning" : undefined,
      message: `\`${call.name}\` needs a Column here, and raises on ${kind === "None" ? "`None`" : `a Python \`${kind}\``}. ${advice}.`,
      fix:
        lit && kind !== "str"
          ? { title: `Wrap it in \`${lit}\``, safe: false, edits: wrap(value, `${lit}(`, ")") }
          : undefined,
    });
  }
}

const checkItems = (call: SparkCall, context: RuleContext): void => check(call, call.items, true, context);

export default defineRule({
  id: "bare-literal-column",
  presets: { recommended: "error" },
  isBug: true,
  fix: "unsafe",
  calls: {
    "DataFrame.withColumn": (call, context) => check(call, [call.value("col")], false, context),
    "DataFrame.withColumns"(call, context) {
      const map = call.node.args[0] && unchangedLiteral(context.spark, call.node.args[0]);
      if (map?.kind === "Dict")
        check(
          call,
          map.entries.map(({ value }) => value),
          true,
          context,
        );
    },
    "DataFrame.select": checkItems,
    "functions.array": checkItems,
    "functions.coalesce": checkItems,
    "functions.concat": checkItems,
    "functions.concat_ws": (call, context) => check(call, call.items.slice(1), true, context),
    "functions.count": checkItems,
    "functions.create_map": checkItems,
    "functions.greatest": checkItems,
    "functions.ifnull": checkItems,
    "functions.least": checkItems,
    "functions.nvl": checkItems,
    "functions.struct": checkItems,
  },
});
