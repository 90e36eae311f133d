/** How one value derives from another: backwards to its source, and forwards to what is done with it. */
import type * as ast from "../python/ast.js";
import { type Definition, flatten } from "../python/bindings.js";
import { contains, enclosing, methodCalledOn } from "../python/walk.js";
import { memoizePair, words } from "../shared/collections.js";
import type { SparkModel } from "./model.js";
import type { SparkCall } from "./spark-call.js";

/** Properties that lead from a frame to a helper object, and so add no step of their own. */
const BRIDGES = new Set(["write", "writeStream", "na", "stat", "rdd"]);
/** Rules walk back from every call, so an unbounded walk would make a long pipeline quadratic. */
const MAX_STEPS = 200;

export interface Lineage {
  /** The calls that made the value, latest first. */
  steps: SparkCall[];
  /** Where the walk stopped: a session, a parameter, a variable with several definitions. */
  root: ast.Expression;
}

/** The call that made a value, through variables that have one definition. */
export function producerOf(model: SparkModel, node: ast.Expression | undefined): SparkCall | undefined {
  return node && model.callOf(settle(model, node));
}

function settle(model: SparkModel, node: ast.Expression): ast.Expression {
  const resolved = model.resolve(node);
  const isBridge =
    resolved.kind === "Attribute" && BRIDGES.has(resolved.name.text) && model.kindOf(resolved.object) === "DataFrame";
  return isBridge ? settle(model, resolved.object) : resolved;
}

/** The frame that a step works on: its receiver, or the argument of `F.broadcast`. */
export function inputOf(step: SparkCall): ast.Expression | undefined {
  return step.is("functions.broadcast") ? step.node.args[0] : step.receiver;
}

/** Walks back along receivers. It serves frames, columns, windows, readers and writers alike. */
export function lineageOf(model: SparkModel, node: ast.Expression): Lineage {
  const steps: SparkCall[] = [];
  let root = settle(model, node);
  for (let step = model.callOf(root); step && steps.length < MAX_STEPS; step = model.callOf(root)) {
    steps.push(step);
    const input = inputOf(step);
    if (!input) break;
    root = settle(model, input);
  }
  return { steps, root };
}

/** The Spark call made directly on an expression: for `x` in `x.filter(...)`, the `filter`. */
export function nextCall(model: SparkModel, node: ast.Node): SparkCall | undefined {
  return model.callOf(methodCalledOn(node)?.call);
}

/** The calls written as one chain that ends in `last`, first to last. */
export function chainOf(model: SparkModel, last: SparkCall): SparkCall[] {
  const chain: SparkCall[] = [];
  for (let step: SparkCall | undefined = last; step;) {
    chain.push(step);
    const receiver: ast.Expression | undefined = step.receiver;
    step = model.callOf(receiver?.kind === "Attribute" && BRIDGES.has(receiver.name.text) ? receiver.object : receiver);
  }
  return chain.reverse();
}

/** Where a value ends up: the expression itself, or, when it is assigned, every read of the variable. */
export function destinationsOf(model: SparkModel, node: ast.Expression): ast.Expression[] {
  const { scopes } = model.file;
  const destinations: ast.Expression[] = [];
  const reached = new Set([node]);
  for (const value of reached) {
    const { parent } = value;
    const targets = parent?.kind === "Assign" && parent.value === value ? parent.targets : [];
    const bindings = targets.flatMap((target) => scopes.bindingAt(target) ?? []);
    if (bindings.length === 0) destinations.push(value);
    for (const binding of bindings) for (const use of scopes.usesOf(binding)) reached.add(use);
  }
  return destinations;
}

/** The Spark calls made on a value, directly or through variables. */
export function consumersOf(model: SparkModel, node: ast.Expression): SparkCall[] {
  return destinationsOf(model, node).flatMap((destination) => {
    const { parent } = destination;
    return nextCall(model, parent?.kind === "Attribute" && BRIDGES.has(parent.name.text) ? parent : destination) ?? [];
  });
}

/** The Spark calls made on any read of the variable that this expression reads. */
export function callsOnVariable(model: SparkModel, variable: ast.Expression): readonly SparkCall[] {
  const definition = model.file.scopes.definitionOf(variable);
  return definition ? callsOnDefinition(model, definition) : [];
}

const callsOnDefinition = memoizePair((model: SparkModel, definition: Definition) =>
  model.file.scopes.usesOfAny(flatten(definition)).flatMap((use) => nextCall(model, use) ?? []),
);

/** The DataFrame call that a column expression is written inside: the `withColumn` around `F.sum("x")`. */
export function frameCallAround(model: SparkModel, column: ast.Node): SparkCall | undefined {
  for (let call = enclosing(column, "Call"); call; call = enclosing(call, "Call")) {
    const step = contains(call.argumentList, column) ? model.callOf(call) : undefined;
    if (step?.is("DataFrame.*", "GroupedData.*")) return step;
  }
  return undefined;
}

const COMBINES = words("join crossJoin union unionByName intersect intersectAll subtract exceptAll");

/** The second frame of a join or set operation. */
export function otherInputOf(step: SparkCall): ast.Expression | undefined {
  return step.owner === "DataFrame" && COMBINES.has(step.name) ? step.value("other") : undefined;
}

export interface Ancestry {
  /** Each call once, a frame's own steps before those of the frames joined to it. */
  steps: SparkCall[];
  /** Where each branch stopped. */
  roots: ast.Expression[];
}

/** Like `lineageOf`, but through both sides of joins and set operations. It lists a barrier and looks no further. */
export function ancestryOf(
  model: SparkModel,
  node: ast.Expression,
  isBarrier?: (step: SparkCall) => boolean,
): Ancestry {
  const steps = new Set<SparkCall>();
  const roots: ast.Expression[] = [];
  const branches = [node];
  for (const branch of branches) {
    for (let input: ast.Expression | undefined = branch; input;) {
      const settled = settle(model, input);
      const step = steps.size < MAX_STEPS ? model.callOf(settled) : undefined;
      if (!step) roots.push(settled);
      if (!step || steps.has(step)) break;
      steps.add(step);
      if (isBarrier?.(step)) break;
      const other = otherInputOf(step);
      if (other) branches.push(other);
      input = inputOf(step);
    }
  }
  return { steps: [...steps], roots };
}
