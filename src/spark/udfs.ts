/** The user-defined functions that a file makes, by call, decorator or `register`. */
import type * as ast from "../python/ast.js";
import { argumentOf, hasUnpacking } from "../python/arguments.js";
import { callMadeOf, callTaking, methodCalledOn } from "../python/walk.js";
import { memoize } from "../shared/collections.js";
import { constantOf } from "./constants.js";
import { decoratorName, udfDecorator } from "./infer/names.js";
import { destinationsOf } from "./lineage.js";
import type { SparkModel } from "./model.js";
import type { FunctionValue } from "./values.js";

export interface Udf {
  form: "call" | "decorator" | "register";
  /** `python` gets one row at a time; `pandas` and `arrow` get batches. */
  flavor: "python" | "pandas" | "arrow";
  /** The call that makes it, or the decorator. */
  node: ast.Expression;
  /** Where to report: `udf`, `pandas_udf` or `register`. */
  nameSpan: ast.Span;
  /** The call that holds its settings. A bare `@udf` has none. */
  settings?: ast.Call;
  /** What was passed as the function. A decorator has none. */
  argument?: ast.Expression;
  /** The function behind it, when that is the project's own. It may be in another file. */
  function?: FunctionValue;
  /** The declared return type. Left out, it is a string, unless `hasUnpacking` hides it. */
  returnType?: ast.Expression;
  hasUnpacking: boolean;
  /** `useArrow=`, when the code sets it to a constant. */
  useArrow?: boolean;
}

const FLAVORS = new Map<string, Udf["flavor"]>([
  ["pyspark.sql.functions.udf", "python"],
  ["pyspark.sql.functions.pandas_udf", "pandas"],
  ["pyspark.sql.functions.arrow_udf", "arrow"],
]);
const MAKER_NAMES = /^(?:(?:pandas_|arrow_)?udf|register(?:Function)?|UserDefinedFunction)$/;

/** In source order. Registering something that is already a UDF makes no new one. */
export const udfsOf = memoize((model: SparkModel): readonly Udf[] => {
  const { file } = model;
  if (!/udf|registerFunction|UserDefinedFunction/.test(file.code)) return [];
  return [
    ...file.nodesOf("FunctionDef").flatMap((definition) => fromDecorator(model, definition) ?? []),
    ...file.nodesOf("Call").flatMap((call) => fromCall(model, call) ?? []),
  ].sort((a, b) => a.node.start - b.node.start);
});

function fromDecorator(model: SparkModel, definition: ast.FunctionDef): Udf | undefined {
  const node = udfDecorator(model.inference, definition);
  const flavor = node && FLAVORS.get(decoratorName(model.inference, node));
  if (!node || !flavor) return undefined;
  const settings = node.kind === "Call" ? node : undefined;
  // A decorator below this one stands between Spark and the function.
  const isDirect = definition.decorators.at(-1) === node;
  return {
    form: "decorator",
    flavor,
    node,
    nameSpan: nameSpanOf(settings?.callee ?? node),
    function: isDirect ? { is: "function", node: definition, file: model.file } : undefined,
    ...settingsOf(model, settings, 0),
  };
}

function fromCall(model: SparkModel, call: ast.Call): Udf | undefined {
  const { callee, parent } = call;
  if (callee.kind === "Attribute" ? !MAKER_NAMES.test(callee.name.text) : callee.kind !== "Name") return undefined;
  if (parent?.kind === "FunctionDef" && parent.decorators.includes(call)) return undefined;
  const nameSpan = nameSpanOf(callee);
  if (isRegistration(model, call)) {
    const argument = argumentOf(call, 1, "f");
    if (!argument || mayBeUdf(model, argument)) return undefined;
    const behind = functionBehind(model, argument);
    return { form: "register", flavor: "python", node: call, nameSpan, ...behind, ...settingsOf(model, call, 2) };
  }
  const name = model.externalName(callee) ?? "";
  const flavor = /^pyspark\..*\.UserDefinedFunction$/.test(name) ? "python" : FLAVORS.get(name);
  if (!flavor) return undefined;
  const first = argumentOf(call, 0, "f") ?? argumentOf(call, 0, "func");
  const made = { form: "call", flavor, nameSpan } as const;
  if (first && model.kindOf(first) !== "str" && model.kindOf(first) !== "DataType")
    return { ...made, node: call, ...functionBehind(model, first), ...settingsOf(model, call, 1) };
  // `udf("int")(function)`: the decorator form, applied by hand.
  const applied = callMadeOf(call);
  return { ...made, node: applied ?? call, ...functionBehind(model, applied?.args[0]), ...settingsOf(model, call, 0) };
}

function isRegistration(model: SparkModel, node: ast.Call | undefined): boolean {
  const call = model.callOf(node);
  return call?.is("UDFRegistration.register", "Catalog.registerFunction", "SQLContext.registerFunction") ?? false;
}

/** Spark refuses a return type with a UDF, so something unknown that comes with one is a plain function. */
function mayBeUdf(model: SparkModel, argument: ast.Expression): boolean {
  const call = callTaking(argument);
  if (model.kindOf(argument) === "UDF") return true;
  const isPlain = ["function", "external", "method"].includes(model.valueOf(argument).is);
  return !isPlain && !(call && argumentOf(call, 2, "returnType"));
}

function functionBehind(model: SparkModel, argument: ast.Expression | undefined): Pick<Udf, "argument" | "function"> {
  const value = argument && model.valueOf(argument);
  return { argument, function: value?.is === "function" && !isWrapped(value.node) ? value : undefined };
}

function isWrapped(node: ast.FunctionDef | ast.Lambda): boolean {
  const decorators = node.kind === "FunctionDef" ? node.decorators : [];
  return decorators.some((decorator) => decorator.kind !== "Name" || !/^(?:static|class)method$/.test(decorator.id));
}

function settingsOf(
  model: SparkModel,
  call: ast.Call | undefined,
  typePosition: number,
): Pick<Udf, "settings" | "returnType" | "hasUnpacking" | "useArrow"> {
  if (!call) return { hasUnpacking: false };
  const useArrow = constantOf(model, argumentOf(call, Infinity, "useArrow"));
  return {
    settings: call,
    returnType: argumentOf(call, typePosition, "returnType"),
    hasUnpacking: hasUnpacking(call),
    useArrow: typeof useArrow === "boolean" ? useArrow : undefined,
  };
}

function nameSpanOf(callee: ast.Expression): ast.Span {
  return callee.kind === "Attribute" ? callee.name : callee;
}

/** Every place in this file where the UDF itself is read: called, registered, marked or passed on. */
export function usesOfUdf(model: SparkModel, udf: Udf): ast.Expression[] {
  if (udf.form !== "decorator") return destinationsOf(model, udf.node);
  const { scopes } = model.file;
  const binding = udf.node.parent && scopes.bindingAt(udf.node.parent);
  return binding ? scopes.usesOf(binding).flatMap((use) => destinationsOf(model, use)) : [];
}

export function isMarkedNondeterministic(model: SparkModel, udf: Udf): boolean {
  return usesOfUdf(model, udf).some((use) => methodCalledOn(use)?.name === "asNondeterministic");
}
