import { replace } from "../../../src/engine/edits.js";
import { defineRule } from "../../../src/engine/rule.js";
import type * as ast from "../../../src/python/ast.js";
import { callTaking, enclosing } from "../../../src/python/walk.js";
import { words } from "../../../src/shared/collections.js";
import { columnsRead } from "../../../src/spark/columns/expressions.js";
import type { SparkModel } from "../../../src/spark/model.js";

const NAME_PARAMETERS = words("col cols col1 col2 colName colsMap existing new on subset partitionBy pivot_col alias");

const NO_CONSTANTS: Record<string, string> = {};

export default defineRule({
  id: "hardcoded-column-name",
  presets: { rocks: "warning" },
  fix: "unsafe",
  options: {
    constants: {
      default: NO_CONSTANTS,
      description: "For a column's name, the constant that holds it, such as `product_id: S.product_col`.",
    },
  },
  nodes: {
    Str(node, context) {
      const { file, options, spark } = context;
      const constant = Object.hasOwn(options.constants, node.value) ? options.constants[node.value] : undefined;
      if (!constant || !namesColumn(spark, node)) return;
      const [binding] = file.scopes.module.bindings.get(constant.split(".")[0] ?? "") ?? [];
      const isAtHand = binding !== undefined && (binding.node.start < node.start || enclosing(node, "FunctionDef"));
      context.report({
        at: node,
        message: `The name of this column is a setting, and this copy will not follow it. Use \`${constant}\`.`,
        // What the constant holds is only known at run time.
        fix: isAtHand ? { title: `Use \`${constant}\``, safe: false, edits: [replace(node, constant)] } : undefined,
      });
    },
  },
});

function namesColumn(spark: SparkModel, text: ast.Str): boolean {
  const { parent } = text;
  if (parent?.kind === "Subscript" && parent.index === text) return spark.kindOf(parent.object) === "DataFrame";
  const argument = parent?.kind === "List" || parent?.kind === "Tuple" || parent?.kind === "Dict" ? parent : text;
  const call = spark.callOf(callTaking(argument));
  if (!call || (call.owner === "Column" && !call.is("Column.alias"))) return false;
  if (call.owner === "functions") return columnsRead(spark, call.node).reads.some(({ node }) => node === text);
  const parameter = call.arguments.find(({ value }) => value === argument)?.parameter;
  return (
    !call.is("DataFrame.alias") && (parameter?.takesColumnName === true || NAME_PARAMETERS.has(parameter?.name ?? ""))
  );
}
