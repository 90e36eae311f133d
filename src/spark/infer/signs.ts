/** The member names that give a value away, when nothing is known of where it came from. */
import type * as ast from "../../python/ast.js";
import { pathOf } from "../../python/bindings.js";
import type { PythonFile } from "../../python/file.js";
import { callTaking, lastName, methodCalledOn, rootName } from "../../python/walk.js";
import { memoize, memoizeText, words } from "../../shared/collections.js";
import { apiEntry } from "../api.js";
import { IMITATES_SPARK, lookAlikeOf } from "../libraries.js";
import type { Kind } from "../values.js";

function kindsByName(names: Partial<Record<Kind, string>>): ReadonlyMap<string, Kind> {
  return new Map(Object.entries(names).flatMap(([kind, text]) => [...words(text)].map((name) => [name, kind as Kind])));
}

const ONLY_IN_SPARK = kindsByName({
  DataFrame: `
    withColumn withColumns withColumnRenamed withColumnsRenamed selectExpr toPandas createOrReplaceTempView
    createTempView createGlobalTempView createOrReplaceGlobalTempView registerTempTable unionByName dropDuplicates
    crossJoin exceptAll intersectAll withWatermark writeStream sortWithinPartitions repartitionByRange
    approxQuantile mapInPandas mapInArrow sampleBy isStreaming pandas_api colRegex`,
  SparkSession: "createDataFrame readStream",
  RDD: "reduceByKey mapPartitions mapPartitionsWithIndex aggregateByKey combineByKey saveAsTextFile",
});
export const SPARK_ONLY_NAMES = [...ONLY_IN_SPARK.keys()];

/** Other libraries have these too (Earth Engine, query builders), so they count only in a file about Spark. */
const IN_SPARK_FILES = kindsByName({
  DataFrame: "groupBy orderBy unionAll rdd writeTo",
  SparkSession: "sparkContext",
  Column: "isNull isNotNull eqNullSafe rlike",
  RDD: "flatMap flatMapValues mapValues groupByKey sortByKey zipWithIndex collectAsMap",
});
/** `groupBy` is an RDD's as well, and `orderBy` a window's. */
const FOLLOWERS_OF_OTHERS = words("rowsBetween rangeBetween mapValues map flatMap");

const SECOND_STEPS = new Map<string, [Kind, ReadonlySet<string>]>([
  ["read", ["SparkSession", words("format option options schema parquet csv json orc jdbc table load text")]],
  [
    "write",
    ["DataFrame", words("format option options mode partitionBy parquet csv json orc jdbc saveAsTable insertInto")],
  ],
  ["na", ["DataFrame", words("fill drop replace")]],
]);
const SESSION_NAME = /^_*(?:\w+_)?spark(?:_?session)?$/i;
const SESSION_METHODS = words("sql table range stop");
const SESSION_PARTS = words("read catalog conf udf");

/** Every member on which `kindByOwnName` or `kindInSparkFile` can answer. */
export const SIGN_NAMES = [ONLY_IN_SPARK, IN_SPARK_FILES, SECOND_STEPS, SESSION_METHODS, SESSION_PARTS].flatMap(
  (names) => [...names.keys()],
);

export const NOT_SPARK = words(`
  iloc loc iat merge reset_index set_index sort_values to_csv to_dict to_numpy iterrows itertuples value_counts
  with_columns group_by lazy to_pandas append extend items keys apply_mapping resolveChoice
`);

/** For `from package import name`, or with no package for `import name`. */
const importedTraits = memoizeText((from) =>
  memoizeText((name) => {
    const module = from ? `${from}.${name}` : name;
    const isHarmless = /^(?:pandas|geopandas|numpy|scipy|sklearn|shapely|pyspark)\b/.test(module);
    return {
      imitates: IMITATES_SPARK.test(module),
      isGlue: module.startsWith("awsglue"),
      isRival: !isHarmless && lookAlikeOf(module) !== undefined,
    };
  }),
);

export const fileTraits = memoize((file: PythonFile) => {
  const modules = file
    .nodesOf("ImportedName")
    .map(({ parent, name }) =>
      parent?.kind === "ImportFrom" ? importedTraits(parent.module.text)(name.text) : importedTraits("")(name.text),
    );
  return {
    imitates: modules.some(({ imitates }) => imitates),
    isAboutSpark: /spark|awsglue|transforms\.api|Databricks notebook/i.test(file.code),
    usesPandas: /pandas/i.test(file.code),
    usesGlue: modules.some(({ isGlue }) => isGlue),
    /** It uses a library whose frames or queries have `select`, `where` and `distinct`. */
    hasRivals: modules.some(({ isRival }) => isRival),
  };
});

/** The kind that has the member taken from `node`, when nothing but Spark has it. */
export function kindByOwnName(node: ast.Expression): Kind | undefined {
  const { parent } = node;
  if (parent?.kind !== "Attribute" || isAssignedTo(parent)) return undefined;
  const step = SECOND_STEPS.get(parent.name.text);
  if (step && parent.parent?.kind === "Attribute" && step[1].has(parent.parent.name.text)) return step[0];
  return ONLY_IN_SPARK.get(parent.name.text);
}

/** The same for members that are telling only in a file about Spark. */
export function kindInSparkFile(node: ast.Expression): Kind | undefined {
  const { parent } = node;
  if (parent?.kind !== "Attribute" || isAssignedTo(parent)) return undefined;
  const name = parent.name.text;
  const call = methodCalledOn(node)?.call;
  const isSessionUse = call ? SESSION_METHODS.has(name) : SESSION_PARTS.has(name);
  if (isSessionUse && SESSION_NAME.test(lastName(node) ?? "")) return "SparkSession";
  if (name === "groupBy" || name === "orderBy") {
    const next = call && methodCalledOn(call)?.name;
    const isWindow = lastName(node) === "partitionBy" || (call && lastName(callTaking(call) ?? node) === "over");
    const isRdd = call?.args[0]?.kind === "Lambda";
    if (isWindow || isRdd || (next && FOLLOWERS_OF_OTHERS.has(next))) return undefined;
  }
  return name === "rdd" || name === "sparkContext" || call ? IN_SPARK_FILES.get(name) : undefined;
}

/** Calls that pandas would not take: `select("a")`, `groupby("a", "b")`, `join(…, "left_outer")`. */
export function hasSparkShape(node: ast.Expression): boolean {
  const { name, call } = methodCalledOn(node) ?? {};
  if (!call) return false;
  if (name === "groupby") return call.args[1]?.kind === "Str" && !/^(?:index|columns)$/.test(call.args[1].value);
  if (name === "join") {
    const how = call.args[2] ?? call.keywords.find((keyword) => keyword.name?.text === "how")?.value;
    return how?.kind === "Str" && /^(?:left|right|full)_?(?:outer|semi|anti)$/.test(how.value);
  }
  const [first] = call.args;
  return name === "select" && first?.kind === "Str" && /^[\w.* ]+$/.test(first.value);
}

/** The operands of a condition, and what each has an attribute or method taken from: `a.b`, `a.b.isin`, `a`. */
export function partsOfCondition(condition: ast.Expression): ast.Expression[] {
  const parts = [condition];
  for (const part of parts) {
    if (part.kind === "Compare") parts.push(...part.operands);
    else if (part.kind === "BoolOp" || part.kind === "BinOp") parts.push(part.left, part.right);
    else if (part.kind === "UnaryOp") parts.push(part.operand);
    else if (part.kind === "Attribute") parts.push(part.object);
    else if (part.kind === "Call" && part.callee.kind === "Attribute") parts.push(part.callee.object);
  }
  return parts.slice(1);
}

/** So that each step of a very long chain does not walk the whole of it. */
const MAX_CHAIN_STEPS = 40;

/** Whether an argument is a Column only if the start of the chain is a frame, and so cannot show that it is. */
export function restsOn(argument: ast.Expression, chain: ast.Expression): boolean {
  const parts = [argument, ...partsOfCondition(argument)];
  const root = rootName(chain, MAX_CHAIN_STEPS);
  return (
    root !== undefined &&
    root !== "self" &&
    !parts.some(({ kind }) => kind === "Call") &&
    parts.some((part) => part.kind !== "Name" && rootName(part, MAX_CHAIN_STEPS) === root)
  );
}

/** Whether `part` is `frame.name` or `frame["name"]`, used as a whole: not SQLAlchemy's `table.c.name`. */
export function isColumnOf(part: ast.Expression, frame: ast.Expression): boolean {
  if (part.kind !== "Attribute" && part.kind !== "Subscript") return false;
  const path = pathOf(frame);
  if (path === undefined || pathOf(part.object) !== path) return false;
  if (part.kind === "Attribute" && /^(?:columns|index|dtypes|c)$/.test(part.name.text)) return false;
  return part.parent?.kind !== "Attribute" || apiEntry("Column", methodCalledOn(part)?.name ?? "") !== undefined;
}

function isAssignedTo(node: ast.Expression): boolean {
  return node.parent?.kind === "Assign" && node.parent.value !== node;
}

/** A use that no Spark value would see, or a test that shows that the code expects several types. */
export function contradicts(use: ast.Expression): boolean {
  const { parent } = use;
  if (parent?.kind === "Attribute")
    return NOT_SPARK.has(parent.name.text) && (parent.parent?.kind === "Call" || parent.parent?.kind === "Subscript");
  const call = callTaking(use);
  return call?.args[0] === use && TAKE_OTHER_TYPES.has(lastName(call) ?? "");
}

export const TYPE_TESTS = words("isinstance hasattr type");
export const TAKE_OTHER_TYPES = new Set([...TYPE_TESTS, "createDataFrame"]);
