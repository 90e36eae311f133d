/** What the parameters of a function hold when it is handed to Spark, to `reduce` or to one of the project's helpers. */
import type * as ast from "../../python/ast.js";
import type { PythonFile } from "../../python/file.js";
import { callMadeOf, callTaking, lastName } from "../../python/walk.js";
import { groupBy, memoize } from "../../shared/collections.js";
import type { Inference } from "../inference.js";
import { instance, iterated, type Kind, MIXED, oneOf, orNone, PENDING, UNKNOWN, type Value } from "../values.js";
import { argumentFor } from "./functions.js";
import { calledFunction, definedNames } from "./parameters.js";

/** What Spark passes as the leading parameters of a function that it is given. */
const CALLBACK_KINDS: [RegExp, Kind[]][] = [
  [/^DataStreamWriter\.foreachBatch$|^GlueContext\.forEachBatch$/, ["DataFrame", "int"]],
  [/^(?:DataFrame|DataStreamWriter)\.foreach$/, ["Row"]],
  [/^GroupedData\.applyInPandas$|^PandasCogroupedOps\.applyInPandas$/, ["pandas", "pandas"]],
  [
    /\.functions\.(?:transform|filter|exists|forall|aggregate|reduce|zip_with|array_sort|transform_keys|transform_values|map_filter)$/,
    ["Column", "Column"],
  ],
];
/** These run their function on the workers, where it sees anything but Spark's objects. */
const RUNS_ON_WORKERS =
  /\.functions\.\w*udf$|^UDFRegistration\.register$|^RDD\.|^DataFrame\.(?:mapIn|foreachPartition)|\.applyIn/;

/** The arguments that have the name of one of the file's functions, by that name. */
const passedByName = memoize((file: PythonFile) => {
  const names = definedNames(file);
  const mentions = [...file.namesIn(names), ...file.attributesNamed(names)].filter((node) => callTaking(node));
  return groupBy(mentions.sort(byCall), lastName);
});

/** Outer calls first, and then by place. */
function byCall(a: ast.Expression, b: ast.Expression): number {
  return (callTaking(a)?.serial ?? 0) - (callTaking(b)?.serial ?? 0) || (a.serial ?? 0) - (b.serial ?? 0);
}

export function byCallback(inference: Inference, owner: ast.FunctionDef | ast.Lambda, parameter: ast.Parameter): Value {
  const mentions = owner.kind === "Lambda" ? [owner] : (passedByName(inference.file).get(owner.name.text) ?? []);
  return oneOf(
    mentions.flatMap((mention) => {
      const passed = inference.valueOf(mention);
      if (passed.is !== "function" || passed.node !== owner) return [];
      const position = owner.parameters.indexOf(parameter) - (passed.self ? 1 : 0);
      return position < 0 ? [] : [callbackArgument(inference, mention, position)];
    }),
  );
}

function callbackArgument(inference: Inference, callback: ast.Expression, position: number): Value {
  const call = callTaking(callback);
  if (!call) return UNKNOWN;
  const callee = inference.valueOf(call.callee);
  if (callee === PENDING) return PENDING;
  if (callee.is === "function" || callee.is === "class") return passedByHelper(inference, call, callback, position);
  const name =
    callee.is === "external" ? callee.name : callee.is === "method" ? `${callee.owner.kind}.${callee.name}` : "";
  const argument = (index: number): Value => (call.args[index] ? inference.valueOf(call.args[index]) : UNKNOWN);
  if ((call.args[0] ?? callback) === callback) {
    if (callee.is === "method" && name === "DataFrame.transform")
      return position === 0 ? callee.owner : argument(position);
    if (name === "functools.reduce")
      return position === 0 && call.args.length > 2 ? argument(2) : iterated(argument(1));
    if (name === "builtins.map" || name === "builtins.filter") return iterated(argument(position + 1));
    if (name === "functools.partial") {
      const bound = call.args.length - 1;
      return position < bound ? argument(position + 1) : callbackArgument(inference, call, position - bound);
    }
  }
  const kind = CALLBACK_KINDS.find(([pattern]) => pattern.test(name))?.[1][position];
  if (kind) return instance(kind, inference.evidence("framework", call.callee));
  return RUNS_ON_WORKERS.test(name) ? MIXED : UNKNOWN;
}

/** For `run(query, handle)`, where `run` calls `handle(frame)`. */
function passedByHelper(inference: Inference, call: ast.Call, callback: ast.Expression, position: number): Value {
  const helper = calledFunction(inference, call);
  const parameter = helper?.node.parameters.find((candidate) => argumentFor(helper, candidate, call) === callback);
  const binding = parameter && helper?.file.scopes.bindingAt(parameter);
  if (!helper || !binding) return UNKNOWN;
  const given = helper.file.scopes.usesOf(binding).flatMap((use) => {
    const args = callMadeOf(use)?.args ?? [];
    const isShifted = args.slice(0, position).some(({ kind }) => kind === "Starred");
    return args[position] && !isShifted ? [inference.in(helper.file).valueOf(args[position])] : [];
  });
  return orNone(oneOf(given));
}
