import type { Fix, RuleContext } from "../../../src/engine/context.js";
import { appendArgument, insertAfter, quoted, replace, wrap } from "../../../src/engine/edits.js";
import { defineRule } from "../../../src/engine/rule.js";
import type * as ast from "../../../src/python/ast.js";
import { lastName, methodCalledOn } from "../../../src/python/walk.js";
import { textParts } from "../../../src/spark/built-text.js";
import { annotationValue } from "../../../src/spark/infer/annotations.js";
import type { SparkModel } from "../../../src/spark/model.js";
import { elementsOf, type PythonType, pythonTypeOf, resultsOf } from "../../../src/spark/python-results.js";
import { settingOf } from "../../../src/spark/setting-calls.js";
import { type Udf, udfsOf, usesOfUdf } from "../../../src/spark/udfs.js";
import { isBuiltin, kindOfValue } from "../../../src/spark/values.js";
import type { Callable } from "../../../src/spark/worker-code.js";
import { type DeclaredType, declaredType, fitOf } from "./declared-type.js";

interface Result {
  node: ast.Expression;
  type: PythonType | undefined;
  isAnnotation?: boolean;
}

export default defineRule({
  id: "udf-return-type",
  presets: { recommended: "error" },
  fix: "unsafe",
  isBug: true,
  file(context) {
    for (const udf of udfsOf(context.spark)) {
      if (udf.returnType && reportClass(context, udf.returnType)) continue;
      if (udf.flavor !== "python" || !udf.function || udf.hasUnpacking) continue;
      const home = context.spark.modelOf(udf.function.file);
      const results = typedResults(home, udf.function.node);
      const declared = udf.returnType && declaredType(context.spark, udf.returnType);
      if (declared) checkDeclared(context, udf, home, declared, results);
      else if (!udf.returnType) checkOmitted(context, udf, results);
    }
  },
});

function reportClass(context: RuleContext, at: ast.Expression): boolean {
  const name = context.spark.externalName(at) ?? "";
  if (!/^pyspark\.sql\.types\.\w+Type$|^builtins\.(?:int|float|str|bool|list|dict)$/.test(name)) return false;
  const text = context.file.text(at);
  const needsNothing = /^pyspark.*\.(?!Array|Map|Struct|Char|Varchar|Data)\w+$/.test(name);
  context.report({
    at,
    message: `\`${text}\` is a class, so making this UDF raises a \`TypeError\`. Give it a Spark type such as \`${needsNothing ? text : "LongType"}()\`.`,
    fix: needsNothing ? { title: `Write \`${text}()\``, safe: false, edits: [insertAfter(at, "()")] } : undefined,
  });
  return true;
}

/** The annotation is asked only when the code shows nothing. */
function typedResults(model: SparkModel, node: Callable): Result[] {
  if (node.kind === "FunctionDef" && node.exits.yields.length > 0) return [];
  const results = resultsOf(node).map((result) => ({ node: result, type: pythonTypeOf(model, result) }));
  if (node.kind === "Lambda" || !node.returns || results.some(({ type }) => type)) return results;
  const type = kindOfValue(annotationValue(model.inference, node.returns));
  const isUsable = isBuiltin(type) && type !== "None" && type !== "iterator";
  return isUsable ? [{ node: node.returns, type, isAnnotation: true }] : results;
}

/** Spark 4.2 made Arrow the default. `undefined` when the version is unknown. */
function usesArrow(context: RuleContext, udf: Udf): boolean | undefined {
  const setting = settingOf(context.spark, "spark.sql.execution.pythonUDF.arrow.enabled")?.text;
  const byDefault = context.settings.sparkVersion === undefined ? undefined : context.isSparkAtLeast("4.2");
  return udf.useArrow ?? (setting === undefined ? byDefault : setting === "true");
}

function checkDeclared(
  context: RuleContext,
  udf: Udf,
  home: SparkModel,
  declared: DeclaredType,
  results: Result[],
): void {
  const arrow = usesArrow(context, udf);
  for (const { node, type, isAnnotation } of results) {
    const fit = type && fitOf(declared, type);
    if (type === "list" && declared.element) {
      const items = elementsOf(home, node).map((item) => ({ node: item, type: pythonTypeOf(home, item) }));
      checkDeclared(context, udf, home, declared.element, items);
    }
    if (!type || fit === "fits" || (fit === "needs-arrow" && arrow)) continue;
    const isHere = home.file === context.file;
    // Arrow reads text that spells a number, which text with a word in it never does.
    const isWord = textParts(home, node).some(
      (part) =>
        typeof part === "string" && (node.kind === "Str" ? Number.isNaN(Number(part)) : /[^\d\s.eE+-]/.test(part)),
    );
    const isProven = !isAnnotation && declared.family !== "string" && (fit === "wrong" || arrow === false || isWord);
    context.report({
      at: isHere ? node : (udf.returnType ?? udf.node),
      message: `The UDF is declared as \`${declared.name}\` but ${isAnnotation ? "annotated to return" : "returns"} ${describe(type)}, ${outcome(declared, type, arrow)}. Convert the value or change the declared type.`,
      atMost: isProven ? undefined : "warning",
      fix:
        isHere && !isAnnotation && type === "int" && declared.family === "double" ? toFloat(context, node) : undefined,
    });
    return;
  }
}

function describe(type: PythonType): string {
  if (type === "numpy") return "a NumPy value";
  return type === "quotient" ? "a fractional number" : `${type === "int" ? "an" : "a"} \`${type}\``;
}

function outcome({ family }: DeclaredType, type: PythonType, arrow: boolean | undefined): string {
  if (type === "numpy") return "which fails on the executor without Arrow";
  if (family === "string") return "so the column holds Java's text for that object";
  if (family === "date" || family === "timestamp" || family === "struct") return "which fails on the executor";
  return arrow ? "which Arrow rejects or cuts to fit" : "which Spark turns into null without an error";
}

function toFloat({ file }: RuleContext, node: ast.Expression): Fix {
  const text = file.text(node);
  const edits = /^-?\d+$/.test(text) ? [replace(node, `${text}.0`)] : wrap(node, "float(", ")");
  return { title: "Return a `float`", safe: false, edits };
}

const SPARK_TYPES: Partial<Record<PythonType, string>> = {
  bool: "boolean",
  int: "long",
  float: "double",
  date: "date",
  datetime: "timestamp",
};

function checkOmitted(context: RuleContext, udf: Udf, results: Result[]): void {
  const type = results[0]?.type;
  if (
    !type ||
    type === "str" ||
    type === "numpy" ||
    results.some((result) => result.type !== type) ||
    isAlwaysCast(context, udf)
  )
    return;
  const sparkType = SPARK_TYPES[type];
  const argument = `returnType=${quoted(context.file, sparkType ?? "", udf.node)}`;
  const edit = udf.settings
    ? appendArgument(context.file, udf.settings, argument)
    : insertAfter(udf.node, `(${argument})`);
  context.report({
    at: udf.nameSpan,
    subject: udf.node,
    message: `This UDF returns ${describe(type)} but declares no type, so its column holds strings. Add ${sparkType ? `\`${argument}\`` : "a `returnType`"}.`,
    atMost: "warning",
    fix: sparkType ? { title: `Add \`${argument}\``, safe: false, edits: [edit] } : undefined,
  });
}

function isAlwaysCast({ spark }: RuleContext, udf: Udf): boolean {
  const isCast = ({ parent }: ast.Expression): boolean => {
    const next = parent?.kind === "Call" ? methodCalledOn(parent)?.call : undefined;
    return next !== undefined && ["cast", "astype", "try_cast"].includes(lastName(next) ?? "");
  };
  const uses = usesOfUdf(spark, udf);
  return uses.length > 0 && uses.every(isCast);
}
