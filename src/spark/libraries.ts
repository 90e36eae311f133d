/** What is known about libraries by name: PySpark's import spellings, the frameworks around it, and look-alikes. */
import { memoizeText, words } from "../shared/collections.js";
import { apiEntry, isOwner, TYPE_NAMES } from "./api.js";
import type { Kind, LookAlikeKind } from "./values.js";

const LOOK_ALIKE_MODULES: [RegExp, LookAlikeKind][] = [
  [/^(?:pyspark\.pandas|databricks\.koalas)\b/, "pandas-on-Spark"],
  [/^(?:pandas|geopandas|modin|cudf|dask)\b/, "pandas"],
  [/^polars\b/, "Polars"],
  // A DStream has an RDD's method names, but none of them runs a job.
  [/^pyspark\.streaming\b/, "foreign"],
  [/^snowflake\b/, "Snowpark"],
  [/^(?:sqlalchemy|sqlmodel)\b/, "SQLAlchemy"],
  [
    /^(?:numpy|pyarrow|duckdb|ibis|daft|ray|pyflink|sqlframe|sqlglot|narwhals|datafusion|bigframes|shapely|sklearn|scipy|ee|pypika|peewee|django|vaex|h2o|hail|apache_beam|bs4)\b/,
    "foreign",
  ],
];

export const lookAlikeOf = memoizeText((dotted): LookAlikeKind | undefined => {
  return LOOK_ALIKE_MODULES.find(([module]) => module.test(dotted))?.[1];
});

/** Libraries that copy PySpark's own method names, so that in a file using one, usage proves nothing. */
export const IMITATES_SPARK =
  /^(?:snowflake\.snowpark|sqlframe|duckdb\.experimental\.spark|sqlglot\.dataframe|sparkless)\b/;

/** Never looked for among the project's files, so that a stub or a folder of the same name cannot hide them. */
export const EXTERNAL_ROOTS = words(`
  pyspark awsglue delta dlt databricks pandas polars numpy snowflake sqlalchemy pyarrow pytest unittest
  typing typing_extensions collections functools itertools operator os sys re json datetime logging math time random
  pathlib abc dataclasses enum copy argparse contextlib builtins gc string uuid decimal subprocess __future__
`);

/** One name for every way to import the same PySpark object. */
export const canonicalName = memoizeText((dotted): string => {
  if (!dotted.startsWith("pyspark.")) return dotted;
  const name = dotted
    .replace(/^pyspark\.sql\.(?:connect|classic|pandas)\./, "pyspark.sql.")
    .replace("pyspark.sql.functions.builtin", "pyspark.sql.functions")
    .replace(/^pyspark\.sql\.udf$/, "pyspark.sql.functions.udf")
    .replace(/^pyspark\.sql\.(?:\w+\.)+UserDefinedFunction$/, "pyspark.sql.UserDefinedFunction");
  const last = name.slice(name.lastIndexOf(".") + 1);
  if (lookAlikeOf(name) || name.startsWith("pyspark.ml")) return name;
  if (TYPE_NAMES.has(last) && last !== "Row") return `pyspark.sql.types.${last}`;
  return last !== "functions" && (isOwner(last) || last === "HiveContext")
    ? `pyspark.sql.${last.replace("Hive", "SQL")}`
    : name;
});

const FRAMEWORK_CLASSES: [RegExp, Kind][] = [
  [/^awsglue\.(?:\w+\.)?GlueContext$/, "GlueContext"],
  [/^awsglue\.(?:\w+\.)?DynamicFrame$/, "DynamicFrame"],
  [/^delta\.(?:\w+\.)*DeltaTable$/, "DeltaTable"],
  [/^databricks\.connect\.(?:\w+\.)?DatabricksSession$/, "SparkSession"],
  [/^transforms\.api\.(?:Incremental)?TransformInput$/, "TransformInput"],
  [/^transforms\.api\.(?:Incremental)?TransformOutput$/, "TransformOutput"],
  [/^transforms\.api\.(?:Incremental)?TransformContext$/, "TransformContext"],
  [/^pyspark\.ml\.(?!linalg|functions|param)(?:[a-z_]+\.)*[A-Z]\w*$/, "MLStage"],
  [/^(?:xgboost\.spark|sparknlp|synapse\.ml)\.(?:[a-z_]+\.)*[A-Z]\w*$/, "MLStage"],
];
const BUILTIN_CLASSES = words("list tuple set dict str int float bool");

/** The kind of a library class's instances. */
export const classKind = memoizeText((dotted): Kind | undefined => {
  const cut = dotted.lastIndexOf(".");
  const [module, last] = [dotted.slice(0, cut), dotted.slice(cut + 1)];
  if (module === "builtins")
    return BUILTIN_CLASSES.has(last) ? (last as Kind) : last === "frozenset" ? "set" : undefined;
  if (module === "pyspark.sql" || module === "pyspark.sql.types") {
    if (isOwner(last) && last !== "functions") return last;
    if (TYPE_NAMES.has(last)) return "DataType";
  }
  return FRAMEWORK_CLASSES.find(([name]) => name.test(dotted))?.[1];
});

/** Library functions and what they return. */
const FUNCTION_RESULTS: [RegExp, Kind][] = [
  [/^pyspark\.sql\.functions\.(?:pandas_|arrow_)?udf$|^pyspark\.sql\.(?:\w+\.)?UserDefinedFunction$/, "UDF"],
  [/^pyspark\.(?:ml|sql\.avro|sql\.protobuf)\.functions\.(?!predict_batch_udf)\w+$/, "Column"],
  [/^(?:dlt|pyspark\.pipelines)\.(?:read|read_stream|readStream)$/, "DataFrame"],
  [/^delta\.(?:\w+\.)?configure_spark_with_delta_pip$/, "Builder"],
  [/^mlflow\.pyfunc\.spark_udf$/, "UDF"],
  [/^mlflow\.spark\.load_model$/, "MLStage"],
  [/^sparknlp\.start$/, "SparkSession"],
  [/^databricks\.sdk\.runtime\.(?:sql|table)$/, "DataFrame"],
  [/^awsglue\.transforms\.(?:\w+\.)?(?!Relationalize|Split|Unnest\b)[A-Z]\w*\.apply$/, "DynamicFrame"],
  [/^builtins\.(?:len|ord)$/, "int"],
  [/^builtins\.(?:repr|format|input|chr)$|^os\.path\.(?:join|basename|dirname|abspath)$|^json\.dumps$/, "str"],
  [/^builtins\.(?:isinstance|hasattr|any|all)$/, "bool"],
];

export const functionResult = memoizeText((dotted): Kind | undefined => {
  return FUNCTION_RESULTS.find(([name]) => name.test(dotted))?.[1];
});

/** Ready-made objects that a module exports, and that notebooks find already defined. */
export const INJECTED: ReadonlyMap<string, Kind> = new Map([
  ["spark", "SparkSession"],
  ["sc", "SparkContext"],
  ["sqlContext", "SQLContext"],
]);

/** A member's kind; `()` marks a method, and `*` stands for any other name. */
type Members = Record<string, `${Kind}${"" | "()"}` | "?">;

export const FRAMEWORK_MEMBERS: Partial<Record<Kind, Members>> = {
  Builder: {
    serverless: "Builder()",
    profile: "Builder()",
    sdkConfig: "Builder()",
    host: "Builder()",
    token: "Builder()",
    clusterId: "Builder()",
  },
  SparkSession: { _sc: "SparkContext", tvf: "TableFunctions" },
  TableFunctions: { "*": "DataFrame()" },
  UDF: { asNondeterministic: "UDF()" },
  GlueContext: {
    spark_session: "SparkSession",
    sparkSession: "SparkSession",
    read: "DataFrameReader",
    sql: "DataFrame()",
    createDataFrame: "DataFrame()",
    table: "DataFrame()",
    create_data_frame: "GlueReader",
    create_data_frame_from_catalog: "DataFrame()",
    create_data_frame_from_options: "DataFrame()",
    create_dynamic_frame: "DynamicFrame",
    create_dynamic_frame_from_catalog: "DynamicFrame()",
    create_dynamic_frame_from_options: "DynamicFrame()",
    create_dynamic_frame_from_rdd: "DynamicFrame()",
  },
  GlueReader: { from_catalog: "DataFrame()", from_options: "DataFrame()" },
  DynamicFrame: {
    toDF: "DataFrame()",
    count: "int()",
    schema: "?",
    show: "None()",
    glue_ctx: "GlueContext",
    "*": "DynamicFrame()",
  },
  DeltaTable: {
    forPath: "DeltaTable()",
    forName: "DeltaTable()",
    convertToDelta: "DeltaTable()",
    alias: "DeltaTable()",
    toDF: "DataFrame()",
    history: "DataFrame()",
    detail: "DataFrame()",
    merge: "DeltaMerge()",
  },
  DeltaMerge: { execute: "?", "*": "DeltaMerge()" },
  TransformContext: { spark_session: "SparkSession" },
  TransformInput: { dataframe: "DataFrame()", pandas: "pandas()", polars: "Polars()", filesystem: "TransformFiles()" },
  TransformFiles: { files: "DataFrame()" },
  TransformOutput: { dataframe: "DataFrame()", pandas: "pandas()", polars: "Polars()", write_dataframe: "None()" },
  MLStage: {
    fit: "MLStage()",
    load: "MLStage()",
    read: "MLStage()",
    copy: "MLStage()",
    pretrained: "MLStage()",
    bestModel: "MLStage",
    transform: "DataFrame()",
    summary: "MLSummary",
    freqItemsets: "DataFrame",
    associationRules: "DataFrame",
    userFactors: "DataFrame",
    itemFactors: "DataFrame",
    recommendForAllUsers: "DataFrame()",
    recommendForAllItems: "DataFrame()",
    recommendForUserSubset: "DataFrame()",
    recommendForItemSubset: "DataFrame()",
    describeTopics: "DataFrame()",
    approxSimilarityJoin: "DataFrame()",
    approxNearestNeighbors: "DataFrame()",
    findSynonyms: "DataFrame()",
    getVectors: "DataFrame()",
    assignClusters: "DataFrame()",
    findFrequentSequentialPatterns: "DataFrame()",
    corr: "DataFrame()",
    test: "DataFrame()",
  },
  MLSummary: {
    predictions: "DataFrame",
    residuals: "DataFrame",
    roc: "DataFrame",
    pr: "DataFrame",
    fMeasureByThreshold: "DataFrame",
  },
  "pandas-on-Spark": { to_spark: "DataFrame()", to_pandas: "pandas()", spark: "?" },
};

const STAR_EXPORTS: [RegExp, RegExp][] = [
  [
    /^pyspark\.sql$/,
    /^(?:SparkSession|SQLContext|HiveContext|DataFrame\w*|GroupedData|Column|Row|Window|WindowSpec|Catalog|Observation)$/,
  ],
  [/^pyspark$/, /^(?:SparkContext|SparkConf|RDD|StorageLevel)$/],
  [/^awsglue\.(?:context|dynamicframe)$/, /^(?:GlueContext|DynamicFrame)$/],
  [/^pyspark\.context$/, /^SparkContext$/],
  [/^pyspark\.sql\.window$/, /^Window(?:Spec)?$/],
  [/^pyspark\.sql\.(?:session|dataframe|column|context)$/, /^(?:SparkSession|DataFrame|Column|SQLContext)$/],
  [
    /^pyspark\.ml\b/,
    /^(?:Pipeline|CrossValidator|\w+(?:Assembler|Indexer|Encoder|Scaler|Classifier|Regression|Regressor|izer|Model))$/,
  ],
  [/^delta(?:\.tables)?$/, /^(?:DeltaTable|configure_spark_with_delta_pip)$/],
  [/^awsglue\.transforms$/, /^(?:ApplyMapping|Join|Filter|Map|(?:Drop|Select)\w+|RenameField|ResolveChoice|Unbox)$/],
  [/^transforms\.api$/, /^(?:transform\w*|Input|Output|incremental|configure|Check)$/],
  [/^databricks\.sdk\.runtime$/, /^(?:spark|sc|sqlContext)$/],
  [/^typing$/, /^(?:List|Dict|Tuple|Set|Optional|Union|Iterable|Iterator|Sequence|Mapping|Callable|cast)$/],
  [/^functools$/, /^(?:reduce|partial)$/],
];

/** Before Spark 4, `pyspark.sql.functions` had no `__all__`, so a star import brings its own imports too. */
const LEAKED_NAMES = words("Column DataFrame StringType ArrayType StructType");

/** The names that `math` shares with `pyspark.sql.functions`. */
export const MATH_NAMES = words(`
  acos acosh asin asinh atan atan2 atanh cbrt ceil cos cosh degrees e exp expm1 factorial floor hypot isnan log log10
  log1p log2 pi pow radians sin sinh sqrt tan tanh trunc
`);

/** Whether `from module import *` brings `name`; `undefined` for a module that we know nothing about. */
export function starExports(module: string, name: string): boolean | undefined {
  if (module === "pyspark.sql.functions") return apiEntry("functions", name) !== undefined || LEAKED_NAMES.has(name);
  if (module === "math") return MATH_NAMES.has(name);
  if (module === "pyspark.sql.types") return TYPE_NAMES.has(name);
  return STAR_EXPORTS.find(([pattern]) => pattern.test(module))?.[1].test(name);
}
