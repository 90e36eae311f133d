/** The weakest evidence: a value of unknown origin on which the code does something that only Spark offers. */
import type * as ast from "../../python/ast.js";
import { type Binding, pathOf } from "../../python/bindings.js";
import type { PythonFile } from "../../python/file.js";
import { callTaking, enclosing, lastName, methodCalledOn } from "../../python/walk.js";
import { groupBy, memoize, words } from "../../shared/collections.js";
import { apiEntry } from "../api.js";
import type { Inference } from "../inference.js";
import { IMITATES_SPARK } from "../libraries.js";
import { instance, type Kind, kindOfValue, MIXED, UNKNOWN, type Value } from "../values.js";
import { annotationValue } from "./annotations.js";
import { argumentFor } from "./functions.js";
import { calledFunction } from "./parameters.js";

const ONLY_ON: [Kind, ReadonlySet<string>][] = [
  [
    "DataFrame",
    words(`
    withColumn withColumns withColumnRenamed withColumnsRenamed selectExpr toPandas createOrReplaceTempView
    createTempView createGlobalTempView createOrReplaceGlobalTempView registerTempTable unionByName dropDuplicates
    crossJoin exceptAll intersectAll withWatermark writeStream writeTo sortWithinPartitions repartitionByRange
    approxQuantile mapInPandas mapInArrow sampleBy isStreaming pandas_api colRegex
  `),
  ],
  ["SparkSession", words("createDataFrame readStream")],
  ["RDD", words("reduceByKey mapPartitions mapPartitionsWithIndex aggregateByKey combineByKey saveAsTextFile")],
];
export const SPARK_ONLY_NAMES = ONLY_ON.flatMap(([, names]) => [...names]);
/** Other libraries have these too (Glue, Earth Engine, query builders), so they count only in a file about Spark. */
const IN_SPARK_FILES: [Kind, ReadonlySet<string>][] = [
  ["DataFrame", words("groupBy orderBy unionAll rdd")],
  ["SparkSession", words("sparkContext")],
  ["Column", words("isNull isNotNull eqNullSafe rlike")],
];
const SECOND_STEPS = new Map<string, [Kind, ReadonlySet<string>]>([
  ["read", ["SparkSession", words("format option options schema parquet csv json orc jdbc table load text")]],
  [
    "write",
    ["DataFrame", words("format option options mode partitionBy parquet csv json orc jdbc saveAsTable insertInto")],
  ],
  ["na", ["DataFrame", words("fill drop replace")]],
]);
/** A frame before one of these is a frame after it, in every library that has them. */
const KEEPS_KIND = words(`
  select filter where join drop distinct limit alias union sort fillna dropna sample cache persist repartition coalesce
  drop_duplicates agg groupby subtract intersect hint checkpoint
`);
const NOT_SPARK = words(`
  iloc loc iat merge reset_index set_index sort_values to_csv to_dict to_numpy iterrows itertuples value_counts
  with_columns group_by lazy to_pandas append extend items keys apply_mapping resolveChoice
`);
const COMBINES_FRAMES = words("join crossJoin union unionAll unionByName subtract exceptAll intersect intersectAll");
const SESSION_NAME = /^_*(?:\w+_)?spark(?:_?session)?$/i;

const fileTraits = memoize((file: PythonFile) => {
  const modules = [
    ...file
      .nodesOf("ImportFrom")
      .flatMap(({ module, names }) => names.map(({ name }) => `${module.text}.${name.text}`)),
    ...file.nodesOf("Import").flatMap(({ names }) => names.map(({ name }) => name.text)),
  ];
  return {
    imitates: modules.some((module) => IMITATES_SPARK.test(module)),
    isAboutSpark: /spark|transforms\.api/i.test(file.code),
  };
});

/** For an expression whose origin is unknown. */
export function valueByUsage(inference: Inference, node: ast.Expression): Value {
  if (fileTraits(inference.file).imitates) return UNKNOWN;
  const direct = directUsage(inference, node);
  if (direct !== UNKNOWN || node.kind === "Name") return direct;
  return node.kind === "Attribute" || node.kind === "Subscript"
    ? pathByUsage(inference, node)
    : assignedUsage(inference, node);
}

export function bindingByUsage(inference: Inference, binding: Binding): Value {
  if (fileTraits(inference.file).imitates) return UNKNOWN;
  return settled(inference.ask(usageKey(binding), () => usageAmong(inference, inference.file.scopes.usesOf(binding))));
}

const usageKey = memoize((_: object) => ({}));

/** Usage is only ever extra evidence, so a cycle through it counts as none. */
function settled(value: Value): Value {
  return value.is === "pending" ? UNKNOWN : value;
}

function usageAmong(inference: Inference, uses: readonly ast.Expression[]): Value {
  let found = UNKNOWN;
  for (const use of uses) {
    found = directUsage(inference, use);
    if (found === UNKNOWN) found = assignedUsage(inference, use);
    if (found !== UNKNOWN) break;
  }
  return found !== UNKNOWN && uses.some(contradicts) ? MIXED : found;
}

/** A use that no Spark value would see, or a test that shows that the code expects several types. */
function contradicts(use: ast.Expression): boolean {
  const { parent } = use;
  if (parent?.kind === "Attribute")
    return NOT_SPARK.has(parent.name.text) && (parent.parent?.kind === "Call" || parent.parent?.kind === "Subscript");
  const call = callTaking(use);
  return call?.args[0] === use && ["isinstance", "hasattr", "type", "createDataFrame"].includes(lastName(call) ?? "");
}

function assignedUsage(inference: Inference, node: ast.Expression): Value {
  const { parent } = node;
  const target = parent?.kind === "Assign" && parent.value === node ? parent.targets[0] : undefined;
  const binding = target && inference.file.scopes.bindingAt(target);
  return binding ? bindingByUsage(inference, binding) : UNKNOWN;
}

const occurrences = memoize((file: PythonFile) =>
  groupBy([...file.nodesOf("Attribute"), ...file.nodesOf("Subscript")], (node) => pathOf(node)),
);

/** `job.orders` is a frame if the same path on the same `job` is used as one; for `self`, anywhere in the class. */
function pathByUsage(inference: Inference, node: ast.Attribute | ast.Subscript): Value {
  const { file } = inference;
  const path = pathOf(node);
  const isCalled = node.parent?.kind === "Call" && node.parent.callee === node;
  if (isCalled) return UNKNOWN;
  if (!path || file.scopes.definitionOf(node)) return assignedUsage(inference, node);
  const ownerOf = (reference: ast.Expression): object | undefined => {
    let root = reference;
    while (root.kind === "Attribute" || root.kind === "Subscript") root = root.object;
    return path.startsWith("self.") ? enclosing(root, "ClassDef") : file.scopes.definitionOf(root);
  };
  const owner = ownerOf(node) ?? file;
  const keys = pathKeys(owner);
  if (!keys.has(path)) keys.set(path, {});
  const same = (): ast.Expression[] =>
    (occurrences(file).get(path) ?? []).filter((other) => (ownerOf(other) ?? file) === owner);
  return settled(inference.ask(keys.get(path), () => usageAmong(inference, same())));
}

const pathKeys = memoize((_: object) => new Map<string, object>());

/** What the code around this one occurrence shows. */
function directUsage(inference: Inference, node: ast.Expression): Value {
  const { parent } = node;
  if (parent?.kind !== "Attribute") return usageAsArgument(inference, node);
  const name = parent.name.text;
  const proves = (kind: Kind): Value => instance(kind, inference.evidence("usage", parent.name));
  const { isAboutSpark } = fileTraits(inference.file);

  for (const [kind, names] of ONLY_ON) if (names.has(name)) return proves(kind);
  if (isAboutSpark) for (const [kind, names] of IN_SPARK_FILES) if (names.has(name)) return proves(kind);
  const [kind, seconds] = SECOND_STEPS.get(name) ?? [];
  if (kind && parent.parent?.kind === "Attribute" && seconds?.has(parent.parent.name.text)) return proves(kind);
  if (node.kind !== "Call" && SESSION_NAME.test(lastName(node) ?? "") && apiEntry("SparkSession", name))
    return proves("SparkSession");

  const call = methodCalledOn(node)?.call;
  if (!call || !(KEEPS_KIND.has(name) || name === "sql" || name === "table")) return UNKNOWN;
  if (!KEEPS_KIND.has(name))
    return name === "sql" && isAboutSpark && isFrameByUsage(inference, call) ? proves("SparkSession") : UNKNOWN;
  const given = [...call.args, ...call.keywords.map(({ value }) => value)];
  const takesSpark = given.some((argument) =>
    isSparkArgument(inference, argument.kind === "Starred" ? argument.value : argument),
  );
  return takesSpark || isFrameByUsage(inference, call) ? proves("DataFrame") : UNKNOWN;
}

function isFrameByUsage(inference: Inference, call: ast.Call): boolean {
  const value = inference.ask(call.argumentList, () => {
    const direct = directUsage(inference, call);
    return direct === UNKNOWN ? assignedUsage(inference, call) : direct;
  });
  return kindOfValue(value) === "DataFrame";
}

function isSparkArgument(inference: Inference, argument: ast.Expression): boolean {
  if (argument.kind === "Str" || argument.kind === "FString") return false;
  const value = inference.valueOf(argument);
  const kind =
    value.is === "instance" && value.kind === "list" && value.item ? kindOfValue(value.item()) : kindOfValue(value);
  return kind === "Column" || (kind === "DataFrame" && kindOfValue(value) === kind);
}

/** `frame.join(x)`, `F.broadcast(x)` and `helper(x)`, where the parameter is annotated, all need a frame. */
function usageAsArgument(inference: Inference, node: ast.Expression): Value {
  const { parent } = node;
  const declared = parent?.kind === "Return" ? enclosing(parent, "FunctionDef")?.returns : undefined;
  if (declared) return frameOrUnknown(annotationValue(inference, declared));
  const call = callTaking(node);
  if (!call) return UNKNOWN;
  const name = lastName(call) ?? "";
  if (
    call.args[0] === node &&
    (COMBINES_FRAMES.has(name) || ["broadcast", "write_dataframe", "fromDF"].includes(name))
  ) {
    const callee = inference.valueOf(call.callee);
    const owner = callee.is === "method" ? callee.owner.kind : callee.is === "external" ? callee.name : "";
    const needsFrame =
      ["DataFrame", "TransformOutput", "pyspark.sql.functions.broadcast"].includes(owner) ||
      (owner === "DynamicFrame" && name === "fromDF");
    if (needsFrame)
      return instance(
        "DataFrame",
        inference.evidence("usage", call.callee.kind === "Attribute" ? call.callee.name : call.callee),
      );
  }
  const callee = calledFunction(inference, call);
  const annotation = callee?.node.parameters.find(
    (parameter) => argumentFor(callee, parameter, call) === node,
  )?.annotation;
  return callee && annotation ? frameOrUnknown(annotationValue(inference.in(callee.file), annotation)) : UNKNOWN;
}

function frameOrUnknown(value: Value): Value {
  return value.is === "instance" && (value.kind === "DataFrame" || value.kind === "SparkSession") ? value : UNKNOWN;
}
