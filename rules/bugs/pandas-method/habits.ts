/** What pandas has and Spark lacks, each with the words that complete "Use ...". */

function advice(entries: Record<string, string>): ReadonlyMap<string, string> {
  return new Map(Object.entries(entries).flatMap(([names, text]) => names.split(" ").map((name) => [name, text])));
}

export const METHODS = {
  DataFrame: advice({
    merge: "`join`",
    append: "`unionByName`",
    rename: "`withColumnRenamed`",
    assign: "`withColumn`",
    astype: "`cast` on each column",
    query: "`filter`",
    "sort_values nlargest nsmallest": "`orderBy`",
    "reset_index set_index sort_index": "ordinary columns, as Spark has no index",
    "apply applymap": "`withColumn` with a column expression",
    "iterrows itertuples": "`toLocalIterator`",
    "isna isnull notna notnull": "`isNull` or `isNotNull` on a column",
    "value_counts duplicated": "`groupBy(...).count()`",
    nunique: "`count_distinct`",
    pivot_table: "`groupBy(...).pivot(...)`",
    info: "`printSchema`",
    "to_csv to_parquet to_json to_sql": "`write`",
    "to_dict to_numpy to_excel": "`toPandas()` first",
  }),
  GroupedData: advice({ size: "`count`", "nunique first last median std": "`agg`" }),
  Column: advice({
    "isna isnull": "`isNull`",
    "notna notnull": "`isNotNull`",
    fillna: "`coalesce`",
    "apply map": "`when`, another built-in function or a UDF",
    "sum mean min max median std count nunique": "an aggregate function in `agg`",
    unique: "`select(...).distinct()`",
    value_counts: "`groupBy(...).count()`",
    "tolist to_list": "`select(...).collect()`",
    "shift diff cumsum": "a window function",
    "abs round": "the function of that name in `pyspark.sql.functions`",
  }),
};

export const ACCESSORS = advice({
  str: "a string function such as `lower` or `split`",
  dt: "a date function such as `to_date` or `date_format`",
});

export const PROPERTIES = advice({
  shape: "`count()` and `len(frame.columns)`",
  empty: "`isEmpty()`",
  "loc iloc iat": "`filter` and `select`",
});

export const PANDAS_KEYWORDS = advice({
  inplace: "Assign the result instead.",
  "axis columns labels": "Pass column names by position.",
  keep: "Choose the row to keep with `row_number` over a window.",
  as_index: "Leave it out: the keys are always columns.",
});
