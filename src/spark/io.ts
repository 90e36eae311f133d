/** Reads and writes, with everything that was set on the reader or writer, however it was built. */
import type * as ast from "../python/ast.js";
import { statementOf } from "../python/walk.js";
import { memoize, words } from "../shared/collections.js";
import type { ApiName } from "./api.js";
import { constantOf, stringOf, unchangedLiteral } from "./constants.js";
import { nextCall } from "./lineage.js";
import type { SparkModel } from "./model.js";
import type { SparkCall } from "./spark-call.js";

export interface IoOption {
  /** As the code spells it. */
  name: string;
  /** The string or keyword that names it. */
  key: ast.Expression | ast.Keyword;
  value: ast.Expression;
}

export interface Io {
  direction: "read" | "write";
  isStream: boolean;
  /** The call that finishes it: `load`, `parquet`, `saveAsTable`, `start`. */
  call: SparkCall;
  /** The calls on the reader or writer in the order that they run, ending with `call`. */
  steps: SparkCall[];
  /** The frame that is written. */
  frame?: ast.Expression;
  /** In lower case. `undefined` when it is left to the session's default, or not a constant. */
  format?: string;
  path?: ast.Expression;
  table?: ast.Expression;
  /** In lower case: a save mode, a stream's output mode, or what a `writeTo` method amounts to. */
  mode?: string;
  schema?: ast.Expression;
  /** By name in lower case, since Spark ignores case there. Includes the finishing call's own keywords. */
  options: Map<string, IoOption>;
  /** The partition columns as written; one item can be a variable that holds a list. */
  partitionBy: ast.Expression[];
  /** Whether all of it is in view, so that a missing option, schema or partitioning is really missing. */
  isComplete: boolean;
}

/** For a rule's `calls`: every API on which `ioOf` can answer. */
export const READER_APIS = ["DataFrameReader.*", "DataStreamReader.*", "SparkSession.table"] satisfies ApiName[];
export const WRITER_APIS = ["DataFrameWriter.*", "DataFrameWriterV2.*", "DataStreamWriter.*"] satisfies ApiName[];
const IO_APIS = new Set<string>([...READER_APIS, ...WRITER_APIS, "SQLContext.table"]);

const FORMAT_METHODS = words("csv json parquet orc text xml jdbc");
const V2_MODES = new Map([
  ["append", "append"],
  ["create", "error"],
  ["createOrReplace", "overwrite"],
  ["replace", "overwrite"],
  ["overwrite", "overwrite-where"],
  ["overwritePartitions", "overwrite-partitions"],
]);
const FINISHERS = words("load table changes save saveAsTable insertInto start toTable");
const BUILDER_PROPERTIES = words("read readStream write writeStream");

function finishes({ owner, name }: SparkCall): boolean {
  return owner === "DataFrameWriterV2" ? V2_MODES.has(name) : FINISHERS.has(name) || FORMAT_METHODS.has(name);
}

const known = memoize((_: SparkModel) => new Map<SparkCall, Io>());

/** The read or write that this call finishes. `undefined` for any other call, `option` and `mode` included. */
export function ioOf(model: SparkModel, call: SparkCall | undefined): Io | undefined {
  if (!call || !finishes(call) || !(IO_APIS.has(call.api) || IO_APIS.has(call.wildcard))) return undefined;
  const io = known(model).get(call) ?? describe(model, call);
  known(model).set(call, io);
  return io;
}

/** An option as the text that Spark gets, in lower case, so that `True` and `"TRUE"` are both `"true"`. */
export function optionText(model: SparkModel, io: Io, name: string): string | undefined {
  const value = constantOf(model, io.options.get(name.toLowerCase())?.value);
  return value === undefined || value === null || Array.isArray(value) ? undefined : String(value).toLowerCase();
}

/** Whether the format is left to the session: Parquet, unless a platform or a setting makes it another. */
export function usesDefaultFormat({ format, isComplete, steps }: Io): boolean {
  const namesFormat = (step: SparkCall): boolean => ["format", "using"].includes(step.name) || !!step.value("format");
  return format === undefined && isComplete && !steps.some(namesFormat);
}

function describe(model: SparkModel, call: SparkCall): Io {
  const io: Io = {
    direction: call.is(...WRITER_APIS) ? "write" : "read",
    isStream: call.is("DataStreamReader.*", "DataStreamWriter.*"),
    call,
    steps: [call],
    options: new Map(),
    partitionBy: [],
    isComplete: true,
  };
  if (!call.is("SparkSession.table", "SQLContext.table")) gatherSteps(model, io);
  for (const step of io.steps) applyStep(model, io, step);
  io.path ??= io.options.get("path")?.value;
  return io;
}

function gatherSteps(model: SparkModel, io: Io): void {
  let node = io.call.receiver;
  for (let hops = 0; node && hops < 200; hops++) {
    const [step, definition] = [model.callOf(node), model.definitionOf(node)];
    if (definition) {
      io.steps.unshift(...changesInPlace(model, io, node, definition));
      node = definition;
    } else if (step?.owner === io.call.owner || step?.is("DataFrame.writeTo")) {
      io.steps.unshift(step);
      node = step.receiver;
      if (step.owner !== "DataFrame") continue;
      io.frame = node;
      return;
    } else if (node.kind === "Attribute" && BUILDER_PROPERTIES.has(node.name.text) && model.kindOf(node.object)) {
      if (io.direction === "write") io.frame = node.object;
      return;
    } else break;
  }
  io.isComplete = false;
}

/** Readers and writers are mutable: `writer.mode("append")` counts although its result is dropped. */
function changesInPlace(model: SparkModel, io: Io, variable: ast.Expression, definition: ast.Expression): SparkCall[] {
  const { scopes } = model.file;
  const binding = scopes.soleBindingOf(variable);
  const changes: SparkCall[] = [];
  for (const use of binding ? scopes.usesOf(binding) : []) {
    if (use.start >= variable.start) break;
    const setters: SparkCall[] = [];
    let step = nextCall(model, use);
    for (; step && !finishes(step); step = nextCall(model, step.node)) setters.push(step);
    if (setters.length === 0 && step) continue;
    const alwaysRuns = statementOf(use)?.parent === statementOf(definition)?.parent;
    if (setters.length > 0 && alwaysRuns) changes.push(...setters);
    else io.isComplete = false;
  }
  return changes;
}

function applyStep(model: SparkModel, io: Io, step: SparkCall): void {
  const text = (node: ast.Expression | undefined): string | undefined => stringOf(model, node)?.toLowerCase();
  const first = step.arguments[0]?.value;
  if (step.node.args.some(({ kind }) => kind === "Starred") && step.name.startsWith("option")) io.isComplete = false;
  if (step.name === "option") setOption(model, io, step.value("key"), step.value("value"));
  else if (step.name === "format" || step.name === "using") io.format = text(first);
  else if (step.name === "mode" || step.name === "outputMode") io.mode = text(first);
  else if (step.name === "schema") io.schema = first;
  else if (step.name === "partitionBy" || step.name === "partitionedBy") io.partitionBy = step.items;
  else if (step.name === "writeTo") io.table = first;
  if (step !== io.call && step.name !== "options") return;

  if (FORMAT_METHODS.has(step.name)) io.format = step.name;
  if (step.owner === "DataFrameWriterV2" && step === io.call) io.mode = V2_MODES.get(step.name);
  for (const { value, keyword, parameter } of step.arguments) {
    const name = keyword ? keyword.name?.text : parameter?.name;
    // A reader's `mode` is the option for malformed rows.
    const role = step === io.call && !(name === "mode" && io.direction === "read") ? name : "option";
    if (value.kind === "None" || role === "condition") continue;
    if (!name && !keyword) io.isComplete = false;
    else if (!name || role === "properties") spreadOptions(model, io, value);
    else if (role === "path" || role === "paths") io.path ??= value;
    else if (role === "table" || role === "tableName" || role === "name") io.table = value;
    else if (role === "format") io.format = text(value);
    else if (role === "mode" || role === "outputMode") io.mode = text(value);
    else if (role === "overwrite") io.mode = insertMode(constantOf(model, value));
    else if (role === "schema") io.schema = value;
    else if (role === "partitionBy") io.partitionBy = "items" in value ? value.items : [value];
    else io.options.set(name.toLowerCase(), { name, key: keyword ?? value, value });
  }
}

function insertMode(overwrite: unknown): string | undefined {
  return overwrite === true ? "overwrite" : overwrite === false ? "append" : undefined;
}

function setOption(model: SparkModel, io: Io, key?: ast.Expression, value?: ast.Expression): void {
  const name = stringOf(model, key);
  if (key && value && name !== undefined) io.options.set(name.toLowerCase(), { name, key, value });
  else io.isComplete = false;
}

function spreadOptions(model: SparkModel, io: Io, mapping: ast.Expression): void {
  const literal = unchangedLiteral(model, mapping);
  if (literal?.kind === "Dict") for (const { key, value } of literal.entries) setOption(model, io, key, value);
  else io.isComplete = false;
}
