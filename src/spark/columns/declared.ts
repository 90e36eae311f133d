/** Schemas that the code spells out: a `StructType`, a DDL string or a list of names. */
import { argumentOf } from "../../python/arguments.js";
import type * as ast from "../../python/ast.js";
import { isMutated, itemsOf, stringOf, stringsOf } from "../constants.js";
import { definingExpression } from "../infer/definitions.js";
import type { SparkModel } from "../model.js";
import { type Column, newColumn } from "./schema.js";

const MAX_NESTING = 20;

/** `undefined` unless every column is in view. */
export function declaredColumns(model: SparkModel, node: ast.Expression | undefined): Column[] | undefined {
  const text = stringOf(model, node);
  if (text !== undefined) return ddlColumns(text);
  const names = stringsOf(model, node);
  if (names) return names.length > 0 && model.kindOf(node) !== "set" ? names.map((name) => newColumn(name)) : undefined;
  return structColumns(model, node, 0);
}

const DDL_TOKEN = /`(?:[^`]|``)*`|'(?:[^'\\]|\\.)*'|"(?:[^"\\]|\\.)*"|\w+|--|\/\*|\S/g;

/** Reads `a int, b struct<c: string>` and `struct<a: int>`. */
export function ddlColumns(text: string): Column[] | undefined {
  const tokens: string[] = text.match(DDL_TOKEN) ?? [];
  if (tokens.includes("--") || tokens.includes("/*")) return undefined;
  return ddlFields(structBody(tokens) ?? tokens, 0);
}

function structBody(tokens: string[]): string[] | undefined {
  const isStruct = tokens[0]?.toLowerCase() === "struct" && tokens[1] === "<";
  return isStruct ? tokens.slice(2, tokens.lastIndexOf(">")) : undefined;
}

function ddlFields(tokens: string[], nesting: number): Column[] | undefined {
  const fields: string[][] = [[]];
  let depth = 0;
  for (const token of tokens) {
    if (token === "<" || token === "(") depth++;
    else if (token === ">" || token === ")") depth--;
    if (token === "," && depth === 0) fields.push([]);
    else fields.at(-1)?.push(token);
  }
  const columns: Column[] = [];
  for (const [name = "", ...rest] of fields) {
    const type = rest[0] === ":" ? rest.slice(1) : rest;
    if (depth !== 0 || !/^(?:\w|`.)/.test(name) || !/^[a-z]/i.test(type[0] ?? "")) return undefined;
    const body = nesting < MAX_NESTING ? structBody(type) : undefined;
    const unquoted = name.startsWith("`") ? name.slice(1, -1).replaceAll("``", "`") : name;
    columns.push(newColumn(unquoted, { fields: body && ddlFields(body, nesting + 1) }));
  }
  return columns;
}

function structColumns(
  start: SparkModel,
  expression: ast.Expression | undefined,
  nesting: number,
): Column[] | undefined {
  const added: (Column | undefined)[] = [];
  let found = nesting < MAX_NESTING ? unchangedDefinition(start, expression) : undefined;
  while (found?.node.kind === "Call") {
    const { model, node } = found;
    if (model.externalName(node.callee) === "pyspark.sql.types.StructType") {
      const list = argumentOf(node, 0, "fields");
      const items = list ? itemsOf(model, list) : node.keywords.length === 0 ? [] : undefined;
      const columns = [...(items ?? [undefined]).map((item) => fieldColumn(model, item, nesting)), ...added.reverse()];
      return columns.length > 0 && columns.every((column) => column !== undefined) ? columns : undefined;
    }
    if (node.callee.kind !== "Attribute" || node.callee.name.text !== "add") return undefined;
    const field = argumentOf(node, 0, "field");
    const type = argumentOf(node, 1, "data_type");
    added.push(type ? namedField(model, field, type, nesting) : fieldColumn(model, field, nesting));
    found = unchangedDefinition(model, node.callee.object);
  }
  return undefined;
}

function fieldColumn(start: SparkModel, expression: ast.Expression | undefined, nesting: number): Column | undefined {
  const { model, node } = unchangedDefinition(start, expression) ?? {};
  if (node?.kind !== "Call" || model?.externalName(node.callee) !== "pyspark.sql.types.StructField") return undefined;
  return namedField(model, argumentOf(node, 0, "name"), argumentOf(node, 1, "dataType"), nesting);
}

function namedField(
  model: SparkModel,
  name: ast.Expression | undefined,
  type: ast.Expression | undefined,
  nesting: number,
): Column | undefined {
  const text = stringOf(model, name);
  return text === undefined ? undefined : newColumn(text, { fields: structColumns(model, type, nesting + 1) });
}

/** Follows variables and imports. A `StructType` is mutable: `add` changes it in place, as does editing its `fields`. */
function unchangedDefinition(
  start: SparkModel,
  expression: ast.Expression | undefined,
): { model: SparkModel; node: ast.Expression } | undefined {
  let [model, node] = [start, expression];
  for (let hops = 0; node && hops < MAX_NESTING; hops++) {
    const defining = definingExpression(model.project, model.file, node);
    if (!defining) return { model, node };
    const home = model.modelOf(defining.file);
    for (const [owner, binding] of [
      [model, model.file.scopes.soleBindingOf(node)],
      [home, defining.binding],
    ] as const) {
      const uses = binding ? owner.file.scopes.usesOf(binding) : [];
      const isOpened = uses.some(({ parent }) => parent?.kind === "Attribute" && parent.name.text === "fields");
      if (isOpened || (binding && isMutated(owner, binding))) return undefined;
    }
    [model, node] = [home, defining.node];
  }
  return undefined;
}
