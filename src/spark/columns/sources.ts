/** The columns of a frame that is made from no other. */
import { words } from "../../shared/collections.js";
import { itemsOf, stringOf, stringsOf } from "../constants.js";
import { ioOf } from "../io.js";
import type { SparkModel } from "../model.js";
import { sqlText } from "../row-bounds.js";
import type { SparkCall } from "../spark-call.js";
import { declaredColumns } from "./declared.js";
import { completeSchema, newColumn, type Schema, UNKNOWN_SCHEMA } from "./schema.js";
import { selectList } from "./sql.js";
import { nameOfTerm } from "./term.js";

/** Other formats may ignore a declared schema or add to it. */
const FILE_FORMATS = words("csv json parquet orc");
const SINGLE_FILE = /\.(?:csv|tsv|txt|json|jsonl)(?:\.gz|\.bz2)?$/i;

export function sourceSchema(model: SparkModel, step: SparkCall): Schema {
  if (step.is("SparkSession.range", "SQLContext.range")) return completeSchema([newColumn("id")]);
  if (step.is("SparkSession.createDataFrame", "SQLContext.createDataFrame")) return createdSchema(model, step);
  if (isQuery(step)) return querySchema(model, step);
  const io = ioOf(model, step);
  if (!io?.isComplete || !FILE_FORMATS.has(io.format ?? "") || io.options.has("rescueddatacolumn"))
    return UNKNOWN_SCHEMA;
  const isOneFile = SINGLE_FILE.test(stringOf(model, io.path) ?? "") && !io.options.has("basepath");
  return { ...completeSchema(declaredColumns(model, io.schema)), mayHavePartitions: !isOneFile };
}

export function isQuery(step: SparkCall): boolean {
  return step.is("SparkSession.sql", "SQLContext.sql");
}

function querySchema(model: SparkModel, step: SparkCall): Schema {
  const query = step.value("sqlQuery");
  const text = sqlText(model, query);
  // A part that is filled in at run time can hold any SQL, unless it comes after the list.
  const items = query && !/^(?:(?!\bfrom\b).)*[?{]/is.test(text) ? selectList(text, query) : undefined;
  const names = items?.map((item) => (item.is === "operation" ? undefined : nameOfTerm(item)));
  if (!names || names.includes(undefined)) return UNKNOWN_SCHEMA;
  // Whether two items of one name are the same column is not known.
  const identity = new Map(names.map((name) => [name?.toLowerCase(), {}]));
  return completeSchema(
    names.map((name) => newColumn(name, { qualifier: undefined, identity: identity.get(name?.toLowerCase()) ?? {} })),
  );
}

function createdSchema(model: SparkModel, step: SparkCall): Schema {
  const declared = step.value("schema");
  const columns = declaredColumns(model, declared);
  if (!columns || stringOf(model, declared) !== undefined || !stringsOf(model, declared))
    return completeSchema(columns);
  // A list of names only renames the leading columns, and a wider row keeps the rest.
  const [row] = itemsOf(model, step.value("data")) ?? [];
  const width =
    row?.kind === "Call"
      ? row.args.length + row.keywords.length
      : row?.kind === "Dict"
        ? row.entries.length
        : itemsOf(model, row)?.length;
  return { columns, isComplete: (width ?? 0) <= columns.length };
}
