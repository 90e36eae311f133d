import type { RuleContext } from "../../../src/engine/context.js";
import { functionSpelling, replace, wrap } from "../../../src/engine/edits.js";
import { defineRule } from "../../../src/engine/rule.js";
import type * as ast from "../../../src/python/ast.js";
import { callTaking, lastName, methodCalledOn } from "../../../src/python/walk.js";
import { words } from "../../../src/shared/collections.js";
import { apiEntry } from "../../../src/spark/api.js";
import { FUNCTIONS_PREFIX } from "../../../src/spark/infer/calls.js";
import type { SparkModel } from "../../../src/spark/model.js";
import { isProvenColumn } from "../../../src/spark/proven.js";
import { hasPythonArguments, mayBeReplaced, SHADOWED_BUILTINS } from "../../../src/spark/shadowing.js";

const IN_BOTH = words("max min sum round abs");
const ACROSS_COLUMNS: Record<string, string> = { max: "greatest", min: "least" };
const ADVICE = new Map([
  ["len", "`length` for a string, or `size` for an array"],
  ["int", '`.cast("int")`'],
  ["bool", '`.cast("boolean")`, or `when`'],
  ["float", '`.cast("double")`'],
]);

/** `max("total")` is a letter in Python, so only its use shows that a column was meant. */
function isUsedAsColumn(spark: SparkModel, node: ast.Call): boolean {
  const method = methodCalledOn(node)?.name ?? "";
  const isColumnMethod = apiEntry("Column", method) !== undefined && !method.endsWith("swith");
  return (
    isColumnMethod ||
    spark.callOf(callTaking(node))?.is("DataFrame.agg", "GroupedData.agg", "DataFrame.select") === true
  );
}

function checkBuiltin(node: ast.Call, name: string, context: RuleContext): void {
  const { spark } = context;
  const isAcross = name in ACROSS_COLUMNS && node.args.length > 1;
  if (isAcross && node.keywords.length > 0) return;
  const column = node.args.slice(0, isAcross ? undefined : 1).find((argument) => isProvenColumn(spark, argument));
  const isNamed = IN_BOTH.has(name) && !isAcross && node.args[0]?.kind === "Str" && isUsedAsColumn(spark, node);
  if (!column && !isNamed) return;
  const wanted = (isAcross && ACROSS_COLUMNS[name]) || name;
  const [spelling, lit] = [wanted, "lit"].map((member) => functionSpelling(spark, member, node));
  const numbers = isAcross ? node.args.filter((argument) => !spark.isSurely(argument, "Column")) : [];
  const canFix = IN_BOTH.has(name) && node.keywords.length === 0 && numbers.every(({ kind }) => kind === "Num" && lit);
  const edits = [
    replace(node.callee, spelling ?? ""),
    ...numbers.flatMap((number) => wrap(number, `${lit ?? ""}(`, ")")),
  ];
  context.report({
    at: node.callee,
    subject: column,
    message: `This is Python's own \`${name}\`, which cannot work on a column. Use ${ADVICE.get(name) ?? `\`${spelling ?? `F.${wanted}`}\``}.`,
    fix: canFix && spelling ? { title: `Use \`${spelling}\``, safe: false, edits } : undefined,
  });
}

function checkShadowed(node: ast.Call, name: string, context: RuleContext): void {
  const { spark } = context;
  if (!hasPythonArguments(spark, node, name) || mayBeReplaced(spark, node.callee)) return;
  const across = ACROSS_COLUMNS[name];
  const hasColumn = across && node.args.some((argument) => spark.kindOf(argument) === "Column");
  context.report({
    at: node.callee,
    message: hasColumn
      ? `Spark's \`${name}\` is an aggregate of one column, so this raises. Use \`${across}\` to compare columns.`
      : `An import has replaced Python's \`${name}\` with Spark's, which raises on these arguments. Import \`functions as F\` instead, or call \`builtins.${name}\`.`,
  });
}

const STRING_METHODS = new Map([
  ...["lower", "upper", "split"].map((name) => [name, name] as const),
  ["strip", "trim"],
  ["lstrip", "ltrim"],
  ["rstrip", "rtrim"],
  ["title", "initcap"],
  ["zfill", "lpad"],
  ["replace", "regexp_replace"],
  ["strftime", "date_format"],
]);
const MATH_FUNCTIONS = words("sqrt log log2 log10 exp floor ceil pow sin cos tan radians degrees isnan");

/** `math.sqrt(column)` and `column.lower()`. */
function checkLibrary(node: ast.Call, context: RuleContext): void {
  const { spark } = context;
  const { callee } = node;
  const name = lastName(node) ?? "";
  const isMath = MATH_FUNCTIONS.has(name) && spark.externalName(callee) === `math.${name}`;
  const wanted = isMath ? name : STRING_METHODS.get(name);
  const column = isMath ? node.args[0] : callee.kind === "Attribute" ? callee.object : undefined;
  if (!wanted || !column || !isProvenColumn(spark, column)) return;
  // `orders.name.str.lower()` is a habit from pandas, and has a rule of its own.
  if (!isMath && column.kind === "Attribute" && ["str", "dt"].includes(column.name.text)) return;
  const spelling = functionSpelling(spark, wanted, node) ?? `F.${wanted}`;
  context.report({
    at: node,
    subject: column,
    message: `This is Python's own \`${name}\`, which cannot work on a column. Use \`${spelling}\`.`,
  });
}

export default defineRule({
  id: "builtin-on-column",
  presets: { recommended: "error" },
  isBug: true,
  fix: "unsafe",
  names: { Call: [...SHADOWED_BUILTINS, ...ADVICE.keys(), ...STRING_METHODS.keys(), ...MATH_FUNCTIONS] },
  nodes: {
    Call(node, context) {
      const name = node.callee.kind === "Name" ? node.callee.id : "";
      if (!SHADOWED_BUILTINS.has(name) && !ADVICE.has(name)) return checkLibrary(node, context);
      const origin = context.spark.externalName(node.callee);
      if (origin === FUNCTIONS_PREFIX + name) checkShadowed(node, name, context);
      else if (origin === `builtins.${name}` && name !== "filter") checkBuiltin(node, name, context);
    },
  },
});
