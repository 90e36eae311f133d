/** The standard of proof for saying that code crashes because of what a value is. */
import { firstArgumentsOf } from "../python/arguments.js";
import type * as ast from "../python/ast.js";
import type { PythonFile } from "../python/file.js";
import { enclosing, ownNodes } from "../python/walk.js";
import { memoize, memoizePair } from "../shared/collections.js";
import { annotationValue } from "./infer/annotations.js";
import { contradicts, SPARK_ONLY_NAMES, TYPE_TESTS } from "./infer/signs.js";
import { frameCallAround, producerOf } from "./lineage.js";
import type { SparkModel } from "./model.js";
import { isBuiltin, type Kind, kindOfValue } from "./values.js";

const TESTS_OF_KIND = new Set([...TYPE_TESTS, "callable"]);

/** Code that tests a variable's type expects more kinds than inference has seen. */
function isTypeTested({ file }: SparkModel, node: ast.Expression): boolean {
  return file.scopes.bindingsOf(node).some((binding) => typeTested(file).has(binding));
}

const typeTested = memoize((file: PythonFile) =>
  file.scopes.definitionsReaching(firstArgumentsOf(file, TESTS_OF_KIND)),
);

/** Neither a UDF's body nor pandas code calls `pyspark.sql.functions`, or a method that only Spark has. */
const buildsQueries = memoizePair((model: SparkModel, definition: ast.FunctionDef): boolean =>
  definition.body.flatMap(ownNodes).some((node) => {
    const call = model.callOf(node);
    return call !== undefined && (call.owner === "functions" || SPARK_ONLY_NAMES.includes(call.name));
  }),
);

export const mentionsPandas = memoize(({ file }: SparkModel): boolean => /pandas/i.test(file.code));

/**
 * A UDF's body is annotated with `Column` now and then, so that counts only in a function that also returns one. A frame
 * that is treated as pandas more than once, or in a file about pandas, may have the wrong `DataFrame` imported.
 */
const isAnnotatedPlausibly = memoizePair((model: SparkModel, { parameters, returns }: ast.FunctionDef): boolean => {
  const { scopes, code } = model.file;
  const isColumn = (annotation?: ast.Expression): boolean =>
    annotation !== undefined && kindOfValue(annotationValue(model.inference, annotation)) === "Column";
  if (parameters.some(({ annotation }) => isColumn(annotation))) return isColumn(returns) && !/udf/i.test(code);
  if (mentionsPandas(model)) return false;
  const uses = parameters.flatMap((parameter) => scopes.bindingAt(parameter) ?? []).flatMap((it) => scopes.usesOf(it));
  return uses.filter((use) => model.kindOf(use) === "DataFrame" && contradicts(use)).length < 2;
});

/**
 * `isSurely`, with a second witness for weak evidence. One parameter may serve Spark and pandas in turn, and people
 * annotate a UDF's parameters as `Column`, or a pandas frame with Spark's `DataFrame`.
 */
export function isProven(model: SparkModel, node: ast.Expression, kind: Kind): boolean {
  if (!model.isSurely(node, kind) || isTypeTested(model, node)) return false;
  const value = model.valueOf(node);
  const basis = value.is === "instance" && !isBuiltin(kind) ? value.evidence?.basis : undefined;
  if (basis === "usage") return producerOf(model, node) !== undefined;
  const definition = basis === "annotation" ? enclosing(node, "FunctionDef") : undefined;
  return !definition || buildsQueries(model, definition) || isAnnotatedPlausibly(model, definition);
}

const assignedAttributes = memoize(
  ({ file }: SparkModel) =>
    new Set(
      file
        .nodesOf("Assign")
        .flatMap(({ targets }) => targets.flatMap((it) => (it.kind === "Attribute" ? it.name.text : []))),
    ),
);

/** `orders.label` after `orders.label = "paid"`. */
function readsAddedAttribute(model: SparkModel, node: ast.Expression): boolean {
  const isAdded = (part: ast.Expression): boolean =>
    part.kind === "Attribute" &&
    assignedAttributes(model).has(part.name.text) &&
    model.kindOf(part.object) === "DataFrame";
  return (node.kind === "Compare" ? node.operands : [node]).some(isAdded);
}

/** `orders.total` could also be an attribute that someone added, so alone it counts only inside a Spark call. */
export function isProvenColumn(model: SparkModel, node: ast.Expression): boolean {
  if (!model.isSurely(node, "Column") || isTypeTested(model, node)) return false;
  return (
    frameCallAround(model, node) !== undefined ||
    (model.resolve(node).kind !== "Attribute" && !readsAddedAttribute(model, node) && isProven(model, node, "Column"))
  );
}
