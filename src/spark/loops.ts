/** Frames that feed themselves: each turn of a loop or `reduce` builds on the plan of the turn before. */
import type * as ast from "../python/ast.js";
import { callTaking, contains, enclosing, loopsAround, ownNodes } from "../python/walk.js";
import { memoize, words } from "../shared/collections.js";
import { constantOf, itemsOf, unchangedLiteral } from "./constants.js";
import { assignedExpression } from "./infer/definitions.js";
import { literalsBehind } from "./literal-tables.js";
import type { SparkModel } from "./model.js";
import type { SparkCall } from "./spark-call.js";

export interface Accumulation {
  /** The innermost loop that carries the frame, or the call of `reduce`. */
  loop: ast.For | ast.While | ast.Call;
  /** The Spark calls that the frame passes through in one turn. */
  steps: SparkCall[];
  /** The most turns there can be, over all the loops that carry the frame, when the code fixes that. */
  turns: number | undefined;
}

/** Every call in a loop starts a search, so an unbounded one would make a long loop quadratic. */
const MAX_VISITS = 300;

/** How a call's result comes back as its own input, if it does. A plan that is cut on the way does not count. */
export function accumulationOf(model: SparkModel, call: SparkCall): Accumulation | undefined {
  const found = inLoop(model, call) ?? inReduce(model, call);
  return found?.steps.some((step) => step.is("DataFrame.checkpoint", "DataFrame.localCheckpoint")) ? undefined : found;
}

function inLoop(model: SparkModel, call: SparkCall): Accumulation | undefined {
  const loops = loopsAround(call.node).filter((loop) => loop.kind !== "Comprehension");
  const outermost = loops.at(-1);
  const path = outermost && pathBack(model, sourcesOf(model, call.node), outermost, (node) => node === call.node);
  if (!path) return undefined;
  const around = loops.filter((loop) => path.every((node) => contains(loop, node)));
  const bindings = path.flatMap((node) => model.file.scopes.bindingsOf(node));
  // A loop that starts the frame afresh on each of its turns does not carry it.
  const carriers = around.filter((loop, i) => i === 0 || bindings.some(({ node }) => !contains(loop, node)));
  const counts = carriers.map((loop) => (loop.kind === "For" ? turnsOver(model, loop.iterable) : undefined));
  const turns = counts.every((count) => count !== undefined) ? counts.reduce((a, b) => a * b, 1) : undefined;
  return carriers[0] && { loop: carriers[0], steps: stepsOn(model, path), turns };
}

function inReduce(model: SparkModel, call: SparkCall): Accumulation | undefined {
  const owner = enclosing(call.node, "Lambda", "FunctionDef");
  if (!owner || owner.parameters.length < 2) return undefined;
  const { scopes } = model.file;
  const binding = owner.kind === "FunctionDef" ? scopes.bindingAt(owner) : undefined;
  const mentions = owner.kind === "Lambda" ? [owner] : binding ? scopes.usesOf(binding) : [];
  const loop = mentions.map((mention) => reduceTaking(model, mention)).find((reduce) => reduce !== undefined);
  if (!loop) return undefined;
  const results =
    owner.kind === "Lambda"
      ? [owner.body]
      : ownNodes(owner).flatMap((node) => (node.kind === "Return" && node.value ? [node.value] : []));
  const isAccumulator = (node: ast.Node): boolean =>
    scopes.bindingsOf(node).some((source) => source.node === owner.parameters[0]);
  const after = pathBack(model, results, owner, (node) => node === call.node);
  const before = after && pathBack(model, sourcesOf(model, call.node), owner, isAccumulator);
  return before && { loop, steps: stepsOn(model, [...after, ...before]), turns: turnsOver(model, loop.args[1]) };
}

/** The call of `functools.reduce` that takes this expression as its function. */
export function reduceTaking(model: SparkModel, node: ast.Expression): ast.Call | undefined {
  const call = callTaking(node);
  return call?.args[0] === node && model.externalName(call.callee)?.endsWith(".reduce") ? call : undefined;
}

function stepsOn(model: SparkModel, path: ast.Expression[]): SparkCall[] {
  return path.flatMap((node) => model.callOf(node) ?? []);
}

/** The shortest way back from one of `starts` to a goal, without leaving `within`. The goal comes first. */
function pathBack(
  model: SparkModel,
  starts: ast.Expression[],
  within: ast.Span,
  isGoal: (node: ast.Expression) => boolean,
): ast.Expression[] | undefined {
  const cameFrom = new Map<ast.Expression, ast.Expression | undefined>(starts.map((start) => [start, undefined]));
  for (const node of cameFrom.keys()) {
    if (isGoal(node)) {
      const path: ast.Expression[] = [];
      for (let step: ast.Expression | undefined = node; step; step = cameFrom.get(step)) path.push(step);
      return path;
    }
    if (cameFrom.size > MAX_VISITS) return undefined;
    for (const source of sourcesOf(model, node))
      if (contains(within, source) && !cameFrom.has(source)) cameFrom.set(source, node);
  }
  return undefined;
}

/** The expressions whose plans this one's plan holds. */
function sourcesOf(model: SparkModel, node: ast.Expression): ast.Expression[] {
  if (node.kind === "IfExp") return [node.body, node.orElse];
  if (node.kind === "Attribute" && node.name.text === "na") return [node.object];
  if (node.kind !== "Call")
    return model.file.scopes.bindingsOf(node).flatMap((binding) => assignedExpression(binding) ?? []);
  const call = model.callOf(node);
  // A helper may write the frame out and read it back, so only Spark's own calls are followed.
  if (!call || call.is("SparkSession.*", "DataFrameReader.*")) return [];
  const frames = call.arguments.map(({ value }) => value).filter((value) => model.kindOf(value) === "DataFrame");
  const other = call.owner === "DataFrame" ? call.value("other") : undefined;
  return [call.receiver, other, ...frames].filter((source) => source !== undefined);
}

const SAME_LENGTH = words(
  "builtins.enumerate builtins.sorted builtins.reversed builtins.list builtins.tuple builtins.set",
);
const DICT_VIEWS = words("items keys values");

/** The most items that a loop over this can get, when the code fixes that. */
export function turnsOver(model: SparkModel, iterable: ast.Expression | undefined, depth = 0): number | undefined {
  if (!iterable || depth > 8) return undefined;
  const constant = constantOf(model, iterable);
  const items = Array.isArray(constant) ? constant : itemsOf(model, iterable);
  if (items) return items.length;
  const inner = (node: ast.Expression | undefined): number | undefined => turnsOver(model, node, depth + 1);
  const node = unchangedLiteral(model, iterable);
  switch (node?.kind) {
    case "Dict":
      return node.entries.every(({ key }) => key) ? node.entries.length : undefined;
    case "Comprehension":
      return node.clauses.length === 1 ? inner(node.clauses[0]?.iterable) : undefined;
    case "BinOp": {
      const [left, right] = [inner(node.left), inner(node.right)];
      return node.operator.text === "+" && left !== undefined && right !== undefined ? left + right : undefined;
    }
    case "Name":
    case "Attribute":
    case "Subscript": {
      const found = model.resolveAnywhere(node);
      if (found.node !== node) return turnsOver(found.model, found.node, depth + 1);
      const counts = literalsBehind(model, node)?.map((each) => turnsOver(each.model, each.node, depth + 4));
      // Lists that all start empty get their items elsewhere.
      return counts?.every((count) => count !== undefined) ? Math.max(0, ...counts) || undefined : undefined;
    }
    case "Call":
      return turnsOfCall(model, node, inner);
    default:
      return undefined;
  }
}

function turnsOfCall(
  model: SparkModel,
  call: ast.Call,
  inner: (node: ast.Expression | undefined) => number | undefined,
): number | undefined {
  if (call.callee.kind === "Attribute" && DICT_VIEWS.has(call.callee.name.text)) return inner(call.callee.object);
  const name = model.externalName(call.callee) ?? "";
  if (SAME_LENGTH.has(name)) return inner(call.args[0]);
  if (name === "builtins.zip") {
    const known = call.args.map(inner).filter((count) => count !== undefined);
    return known.length > 0 ? Math.min(...known) : undefined;
  }
  if (name !== "builtins.range") return undefined;
  const bounds = call.args.map((argument) =>
    argument.kind === "Call" && model.externalName(argument.callee) === "builtins.len"
      ? inner(argument.args[0])
      : constantOf(model, argument),
  );
  if (!bounds.every((bound) => typeof bound === "number")) return undefined;
  const [start = 0, end = 0, step = 1] = bounds.length === 1 ? [0, ...bounds] : bounds;
  return Math.max(0, Math.ceil((end - start) / step));
}

const earliestCalls = memoize((_: ast.Node) => new Map<string, SparkCall | undefined>());

/** Whether no earlier call of the same API feeds itself in that loop, so that a rule can report each loop once. */
export function isFirstIn(model: SparkModel, { loop }: Accumulation, call: SparkCall): boolean {
  const holder = loop.kind === "Call" ? (enclosing(call.node, "Lambda", "FunctionDef") ?? loop) : loop;
  const earliest = earliestCalls(holder);
  if (!earliest.has(call.api)) {
    const calls = ownNodes(holder).flatMap((node) => model.callOf(node) ?? []);
    const alike = calls.filter(({ api }) => api === call.api).sort((a, b) => a.nameSpan.start - b.nameSpan.start);
    earliest.set(
      call.api,
      alike.find((other) => accumulationOf(model, other)?.loop === loop),
    );
  }
  return earliest.get(call.api)?.node === call.node;
}

const HEAVY_STEPS = words("join crossJoin union unionByName cache persist");

/** Whether the loop also joins, unions or caches the frame, on any branch. That costs more than any one-column step. */
export function hasHeavierStep(model: SparkModel, { loop, steps }: Accumulation): boolean {
  const isHeavy = (step: SparkCall): boolean => step.owner === "DataFrame" && HEAVY_STEPS.has(step.name);
  const isCarried = (node: ast.Node): boolean => {
    const step = model.callOf(node);
    return step !== undefined && isHeavy(step) && accumulationOf(model, step)?.loop === loop;
  };
  return steps.some(isHeavy) || ownNodes(loop).some(isCarried);
}
