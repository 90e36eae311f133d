/** The Python that Spark ships to its executors: UDFs, and what is given to `foreach`, `mapInPandas` and RDD methods. */
import type * as ast from "../python/ast.js";
import type { Binding } from "../python/bindings.js";
import { contains, descendants } from "../python/walk.js";
import { memoize, words } from "../shared/collections.js";
import type { SparkModel } from "./model.js";
import { udfsOf } from "./udfs.js";
import type { FunctionValue } from "./values.js";

export type Callable = FunctionValue["node"];

export interface WorkerCode {
  /** For a message: "a UDF", "the function given to `foreach`". */
  role: string;
  /** The call or decorator that hands it to Spark. */
  sentAt: ast.Expression;
  /** What was passed. A decorator has none. */
  argument?: ast.Expression;
  function?: FunctionValue;
}

const FRAME_METHODS = words(
  "foreach foreachPartition mapInPandas mapInArrow applyInPandas applyInArrow applyInPandasWithState",
);
/** Not `reduce`, `fold` or `aggregate`, whose function also runs on the driver. */
const RDD_METHODS = words(`
  foreach foreachPartition map flatMap filter mapValues flatMapValues mapPartitions mapPartitionsWithIndex keyBy groupBy
  sortBy reduceByKey
`);
const TAKE_FUNCTIONS = new Set([...FRAME_METHODS, ...RDD_METHODS]);

export const workerCodeOf = memoize((model: SparkModel): readonly WorkerCode[] => [
  ...udfsOf(model).map((udf) => ({ role: "a UDF", sentAt: udf.node, argument: udf.argument, function: udf.function })),
  ...model.file.callsNamed(TAKE_FUNCTIONS).flatMap((node) => callbackOf(model, node) ?? []),
]);

function callbackOf(model: SparkModel, node: ast.Call): WorkerCode | undefined {
  const name = node.callee.kind === "Attribute" ? node.callee.name.text : "";
  const call = TAKE_FUNCTIONS.has(name) ? model.callOf(node) : undefined;
  if (!call?.entry || !(call.owner === "RDD" ? RDD_METHODS : FRAME_METHODS).has(name)) return undefined;
  const argument = call.value(call.entry.params?.[0] ?? "");
  const value = argument && model.valueOf(argument);
  const role = `the function given to \`${name}\``;
  return { role, sentAt: node, argument, function: value?.is === "function" ? value : undefined };
}

/** What runs when the function is called: not its decorators or defaults. Nested functions are included. */
export const bodyNodes = memoize((node: Callable): readonly ast.Node[] =>
  (node.kind === "Lambda" ? [node.body] : node.body).flatMap((part) => descendants(part)),
);

const MAX_HELPERS = 20;

/** A function, then the functions of the same file that it calls, directly or not. `model` is that file's. */
export function withHelpers(model: SparkModel, start: Callable): Callable[] {
  const reached = new Set([start]);
  for (const current of reached) {
    for (const node of bodyNodes(current)) {
      const callee = node.kind === "Call" && reached.size < MAX_HELPERS ? model.valueOf(node.callee) : undefined;
      if (callee?.is === "function" && callee.file === model.file && !contains(current, callee.node))
        reached.add(callee.node);
    }
  }
  return [...reached];
}

/** The bindings outside a function that a name inside it can refer to. */
export function capturedBindings(model: SparkModel, holder: Callable, name: ast.Name): Binding[] {
  return model.file.scopes.bindingsOf(name).filter(({ node }) => !contains(holder, node));
}
