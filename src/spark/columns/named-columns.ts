/** Every place where a file gives a column its name, for the rules about naming conventions. */
import { argumentOf } from "../../python/arguments.js";
import type * as ast from "../../python/ast.js";
import { callTaking, enclosing } from "../../python/walk.js";
import { memoize, words } from "../../shared/collections.js";
import { itemsOf, stringOf, unchangedLiteral } from "../constants.js";
import { destinationsOf } from "../lineage.js";
import type { SparkModel } from "../model.js";
import type { SparkCall } from "../spark-call.js";
import { columnsRead, termOf } from "./expressions.js";
import { type ExpressionType, plainTypeName, typeNamedBy, typeOfColumn } from "./types.js";

export interface NamedColumn {
  name: string;
  /** The string that holds the name. */
  node: ast.Expression;
  /** `replaced` keeps a name that it already had; `declared` is a field of a schema. */
  origin: "new" | "replaced" | "declared";
  /** The expression that computes it. */
  value?: ast.Expression;
  type?: ExpressionType;
}

export interface DeclaredSchema {
  columns: NamedColumn[];
  isComplete: boolean;
}

const NAMING_METHODS = words("withColumn withColumns withColumnRenamed withColumnsRenamed alias name toDF selectExpr");

export const namedColumnsOf = memoize((model: SparkModel): readonly NamedColumn[] => [
  ...model.file.callsNamed(NAMING_METHODS).flatMap((node) => {
    const call = node.callee.kind === "Attribute" ? model.callOf(node) : undefined;
    return call ? namedBy(model, call) : [];
  }),
  ...declaredSchemasOf(model).flatMap(({ columns }) => columns),
]);

function namedBy(model: SparkModel, call: SparkCall): NamedColumn[] {
  const named = (node: ast.Expression | undefined, value?: ast.Expression): NamedColumn[] => {
    const name = stringOf(model, node);
    if (!node || !name) return [];
    const isReplaced = value && columnsRead(model, value).reads.some(({ parts }) => parts.at(-1) === name);
    return [{ name, node, origin: isReplaced ? "replaced" : "new", value, type: typeOfColumn(model, value) }];
  };
  const entries = (): ast.Dict["entries"] => {
    const mapping = call.arguments[0] && unchangedLiteral(model, call.arguments[0].value);
    return mapping?.kind === "Dict" ? mapping.entries : [];
  };
  if (call.is("DataFrame.withColumn")) return named(call.value("colName"), call.value("col"));
  if (call.is("DataFrame.withColumnRenamed")) return named(call.value("new"));
  if (call.is("DataFrame.withColumns")) return entries().flatMap(({ key, value }) => named(key, value));
  if (call.is("DataFrame.withColumnsRenamed")) return entries().flatMap(({ value }) => named(value));
  if (call.is("DataFrame.toDF")) return call.items.flatMap((item) => named(item));
  if (call.is("Column.alias"))
    return call.items.flatMap((item) => named(item, call.items.length === 1 ? call.receiver : undefined));
  if (!call.is("DataFrame.selectExpr")) return [];
  return call.items.flatMap((node) => {
    const term = termOf(model, node, "sql");
    return term.is === "alias" ? { name: term.name, node, origin: "new" as const } : [];
  });
}

/** `StructType`s and the DDL of `createDataFrame`. Those that describe an input are left out: its owner named them. */
export const declaredSchemasOf = memoize((model: SparkModel): readonly DeclaredSchema[] => {
  if (!/StructType|createDataFrame/.test(model.file.code)) return [];
  return model.file.nodesOf("Call").flatMap((node) => {
    if (isType(model, node, "StructType")) return describesInput(model, node) ? [] : structSchema(model, node);
    const call = model.callOf(node);
    const schema = call?.is("SparkSession.createDataFrame") ? call.value("schema") : undefined;
    const ddl = stringOf(model, schema);
    return schema && ddl ? ddlSchema(ddl, schema) : [];
  });
});

function isType(model: SparkModel, node: ast.Node, name: string): node is ast.Call {
  return node.kind === "Call" && model.externalName(node.callee) === `pyspark.sql.types.${name}`;
}

function describesInput(model: SparkModel, struct: ast.Call): boolean {
  const isReading = (node: ast.Call | undefined): boolean =>
    model.callOf(node)?.is("DataFrameReader.*", "DataStreamReader.*", "functions.from_json", "functions.from_csv") ??
    false;
  const isPart = ({ callee }: ast.Call): boolean =>
    model.externalName(callee)?.startsWith("pyspark.sql.types.") ?? false;
  for (let up: ast.Call | undefined = struct; up && isPart(up); up = enclosing(up, "Call")) {
    if (destinationsOf(model, up).some((destination) => isReading(callTaking(destination)))) return true;
  }
  return false;
}

function structSchema(model: SparkModel, struct: ast.Call): DeclaredSchema {
  const items = itemsOf(model, argumentOf(struct, 0, "fields"));
  const columns = (items ?? []).flatMap((item): NamedColumn[] => {
    const field = model.resolve(item);
    if (!isType(model, field, "StructField")) return [];
    const [node, declaredBy] = [argumentOf(field, 0, "name"), argumentOf(field, 1, "dataType")];
    const [name, type] = [stringOf(model, node), typeNamedBy(model, declaredBy)];
    return node && name
      ? [{ name, node, origin: "declared", type: type ? { name: type, declaredBy } : undefined }]
      : [];
  });
  const isExtended = destinationsOf(model, struct).some(
    ({ parent }) => parent?.kind === "Attribute" && parent.name.text === "add",
  );
  return { columns, isComplete: columns.length === items?.length && !isExtended };
}

function ddlSchema(ddl: string, node: ast.Expression): DeclaredSchema {
  const isFlat = !/[<'"]/.test(ddl);
  const fields = isFlat ? ddl.replace(/\([^)]*\)/g, "").split(",") : [];
  const columns = fields.flatMap((field): NamedColumn[] => {
    const [, name, spelled = ""] = /^\s*`?(\w+)`?[\s:]+(\w+)/.exec(field) ?? [];
    const type = plainTypeName(spelled);
    return name && type ? [{ name, node, origin: "declared", type: { name: type, declaredBy: node } }] : [];
  });
  return { columns, isComplete: isFlat && columns.length === fields.length };
}
